"use strict";
const ranking = document.querySelector("#ranking table");
const rows = Array.from(ranking?.tBodies[0].rows ?? []);
const collator = new Intl.Collator(undefined, { numeric: true });

function sortBy(heading) {
  const numeric = heading.dataset.sort !== "text";
  const current = heading.getAttribute("aria-sort");
  const descending = current ? current === "ascending" : heading.dataset.sort === "largest";
  const key = (row) => {
    const cell = row.cells[heading.cellIndex];
    return cell.dataset.value ?? cell.textContent.trim();
  };
  const compare = (a, b) => {
    // Empty cells stay last in either direction.
    if (a === "" || b === "") return (a === "") - (b === "");
    const order = numeric ? a - b : collator.compare(a, b);
    return descending ? -order : order;
  };
  ranking.querySelector("[aria-sort]")?.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
  ranking.tBodies[0].append(...rows.slice().sort((a, b) => compare(key(a), key(b))));
}

ranking?.querySelector("th").setAttribute("aria-sort", "ascending");
for (const heading of document.querySelectorAll("th[data-sort]")) {
  heading.addEventListener("click", () => sortBy(heading));
}

document.getElementById("filter")?.addEventListener("input", (event) => {
  const wanted = event.target.value.trim().toLowerCase();
  for (const row of rows) {
    const link = row.querySelector("a");
    row.hidden = !link.textContent.toLowerCase().includes(wanted);
    document.querySelector(link.hash).hidden = row.hidden;
  }
});
