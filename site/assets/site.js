// Starts what each page needs. A calculator's code is loaded only where there is one.
import { enhanceTable } from "./tables.js";
import { loadTexts } from "./page.js";

// The theme leaves its search dialog unnamed.
const search = document.querySelector(".md-search");
search?.setAttribute("aria-label", search.querySelector("input").getAttribute("aria-label"));

document.querySelector(".sb .language")?.addEventListener("click", (event) => {
  event.currentTarget.search = location.search;
});
document.querySelectorAll("table.sortable").forEach(enhanceTable);

for (const form of document.querySelectorAll("form.finder")) {
  import("./finder.js").then(({ startFinder }) => startFinder(form));
}
for (const element of document.querySelectorAll("[data-calculator]")) {
  Promise.all([import("./calculator.js"), loadTexts()]).then(([{ startCalculator }]) => startCalculator(element));
}
