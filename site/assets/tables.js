// Sorting and filtering for tables of figures.

const folded = (text) => text.normalize("NFKC").toLowerCase().replaceAll("×", "x");
const collator = new Intl.Collator("en", { numeric: true });

function compare(a, b) {
  const difference = parseFloat(a) - parseFloat(b);
  return Number.isNaN(difference) ? collator.compare(a, b) : difference;
}

export function enhanceTable(table) {
  const body = table.tBodies[0];
  const headings = [...table.tHead.rows[0].cells];
  headings.forEach((heading, column) => {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    heading.append(button);
    button.addEventListener("click", () => {
      const way = heading.ariaSort === "ascending" ? -1 : 1;
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      heading.ariaSort = way > 0 ? "ascending" : "descending";
      const text = (row) => row.cells[column].textContent;
      body.append(...[...body.rows].sort((a, b) => !text(a) - !text(b) || way * compare(text(a), text(b))));
    });
  });
  table.closest(".sb").querySelector("input.filter")?.addEventListener("input", (event) => {
    const words = folded(event.target.value).split(/\s+/);
    for (const row of body.rows) {
      const text = folded([...row.cells].map((cell) => cell.textContent).join(" "));
      row.hidden = !words.every((word) => text.includes(word));
    }
  });
}
