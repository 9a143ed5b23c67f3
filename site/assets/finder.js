// Finds a part by any spelling of its name, its size, or words from its catalogue.
import { home, html, language, load, loadTexts, ui } from "./page.js";

const MAX_SHOWN = 12;

// Numbers, and runs of Latin or of other letters. A size such as 70x79 stays one token.
function tokens(text) {
  const folded = text.normalize("NFKC").toLowerCase().replace(/[φø⌀]/g, " ").replace(/(\d),(?=\d{3})/g, "$1");
  const joined = folded.replace(/(\d)\s*[x×✕*]\s*(?=\d|$)/g, "$1×").replace(/(^|[^\d.])0+(?=\d)/g, "$1");
  return joined.match(/\d[\d.×]*|[a-z]+|[^\x00-\x7f\s]+/g) ?? [];
}

function tokenScore(token, part) {
  if (/^\d/.test(token)) {
    if (Number(token) === part.size) return 6;
    if (part.tokens.includes(token)) return 5;
    if (part.tokens.some((own) => own.split("×").includes(token))) return 3;
    return part.tokens.some((own) => own.startsWith(token)) ? 1 : 0;
  }
  if (part.tokens.includes(token)) return 5;
  if (token.length > 1 && part.text.includes(token)) return 2;
  return part.tokens.some((own) => own.startsWith(token)) ? 1 : 0;
}

function score(wanted, part) {
  const scores = wanted.map((token) => tokenScore(token, part));
  if (scores.includes(0)) return 0;
  // Neighbours in the query that are neighbours in the name: FKL 200, not FKL300 200×224.
  const pairs = wanted.slice(1).filter((token, at) => part.spaced.includes(` ${wanted[at]} ${token} `)).length;
  return scores.reduce((a, b) => a + b) + 4 * pairs;
}

export async function startFinder(form) {
  const [entries] = await Promise.all([load("finder.json"), loadTexts()]);
  const parts = entries.map((entry) => {
    const own = [...tokens(entry.name), ...tokens(entry.key)];
    return { ...entry, tokens: own, spaced: ` ${own.join(" ")} `, text: tokens(entry.words).join("") };
  });
  const [input, status, list] = ["input", "[role=status]", "ul"].map((selector) => form.querySelector(selector));

  function show() {
    const wanted = tokens(input.value);
    const scored = wanted.length ? parts.map((part) => [score(wanted, part), part]).filter(([points]) => points) : [];
    scored.sort((a, b) => b[0] - a[0]);
    status.textContent = wanted.length ? ui("found", scored.length) : "";
    const link = ({ id, name, about }) =>
      html("li", {}, html("a", { href: `${home}parts/${id}/` }, html("b", {}, name), " ", about[language]));
    list.replaceChildren(...scored.slice(0, MAX_SHOWN).map(([, part]) => link(part)));
  }

  input.addEventListener("input", show);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    list.querySelector("a")?.click();
  });
  form.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || event.isComposing) return;
    event.preventDefault();
    const stops = [input, ...list.querySelectorAll("a")];
    stops[stops.indexOf(document.activeElement) + step]?.focus();
  });
  show();
}
