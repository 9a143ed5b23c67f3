// Shows a ranked selection. Each part links to its own calculator, set to the same duty.
import { worded } from "./calc.js";
import { asQuery } from "./form.js";
import { home, html, table, texts, title, ui } from "./page.js";
import { plain } from "./python.js";
import { percent, warningsView } from "./sheet.js";

const FIRST_SHOWN = 6;

function link(candidate) {
  const query = candidate.sheet ? `?${asQuery(candidate.inputs)}` : "";
  return html("a", { href: `${home}parts/${candidate.id}/${query}` }, candidate.name);
}

function row(candidate, isRing) {
  const results = candidate.sheet.results;
  const isDoubted = candidate.sheet.warnings.some((note) => note.is_about_data);
  const bolts = results.has("bolt") ? `, ${results.get("bolt_count")} × ${results.get("bolt")}` : "";
  const side = candidate.inputs.has("side") ? ` (${ui(`choice_${candidate.inputs.get("side")}`)})` : "";
  return [
    [link(candidate), isDoubted && [" ", html("span", { class: "badge disputed" }, ui("errata"))]],
    plain(results.get("torque_nm")),
    percent(candidate.margin),
    ...[candidate.size_mm, candidate.mass_kg].map((value) => (value === null ? "—" : plain(value))),
    ...(isRing ? [`${ui("in_a_row", results.get("rings"))}${bolts}${side}`] : []),
  ];
}

export function selectionView(selection, name) {
  const isRing = name === "select_ring";
  const headed = (field) => `${title(field)} ${texts.get(`unit.${field}`)}`;
  const size = isRing ? ui("hub_mm") : headed("outer_mm");
  const headings = [title("part"), `${ui("input_torque_nm")} N·m`, ui("margin"), size, headed("mass_kg"), ...(isRing ? [ui("design")] : [])];
  const ranked = (count) => table("ranked", headings, selection.parts.slice(0, count).map((part) => row(part, isRing)));
  const first = selection.parts.length ? ranked(FIRST_SHOWN) : html("p", { class: "verdict fails" }, ui("none_fits"));
  const more = html("button", { type: "button", class: "more" }, ui("show_all", selection.parts.length));
  more.addEventListener("click", () => {
    first.replaceWith(ranked(Infinity));
    more.remove();
  });
  const reasons = (part) => html("li", {}, link(part), ": ", part.reasons.map((note) => `${worded(note, texts)} `));
  return html(
    "div",
    {},
    first,
    selection.parts.length > FIRST_SHOWN && more,
    selection.rejected.length > 0 && [html("h3", {}, ui("nearest_fail")), html("ul", { class: "small" }, selection.rejected.map(reasons))],
    warningsView(selection.warnings),
  );
}
