/** @import { Actions, Page, Table, Variable } from "./types.js" */
import { categoryTools } from "./categories.js";
import { chart } from "./chart.js";
import { constraintsForm } from "./constraints.js";
import { addCuts, cutTools } from "./cuts.js";
import { fact, html, replace } from "./dom.js";
import { count, fixed } from "./format.js";
import { binTable } from "./table.js";

/**
 * @param {Variable} variable
 * @param {Table} table
 */
function facts(variable, table) {
  const before = fixed(variable.ivAtStart);
  const exactness =
    table.error > 0
      ? html(
          "span",
          { class: "flag", title: "Saving counts them exactly" },
          `estimated, ±${count(Math.ceil(table.error))} rows`,
        )
      : "exact";
  return [
    fact(
      "IV",
      html("span", { id: "iv" }, fixed(table.iv)),
      before !== "" && before !== fixed(table.iv) && html("small", {}, ` was ${before}`),
    ),
    variable.cvIv !== null && table === variable.table && fact("Cross-validated IV", fixed(variable.cvIv)),
    fact("Gini", fixed(table.gini)),
    fact("Counts", html("span", { id: "exactness" }, exactness)),
  ];
}

/**
 * The chosen variable: its figures, chart and table, and the tools that change its bins.
 * @param {Page} page
 * @param {Actions} actions
 */
export function variablePane(page, actions) {
  const { variable } = page;
  const entry = page.variables.find((each) => each.name === page.chosen);
  const figures = html("dl", { class: "facts" });
  const top = html(
    "div",
    { class: "top" },
    html("div", {}, html("h2", {}, page.chosen), html("p", { class: "soft" }, entry?.reason ?? "")),
    figures,
  );
  if (variable === null) {
    return [top];
  }
  const drawing = chart(variable, variable.table);
  const broken = html("div", { id: "broken", "aria-live": "polite" });
  const rows = html("div", { class: "scroll" });
  let shown = variable.table;
  const drawTable = () => replace(rows, binTable(page, shown, actions));
  /** @param {Table} table */
  const show = (table) => {
    shown = table;
    drawing.draw(table);
    drawTable();
    replace(figures, ...facts(variable, table));
    replace(broken, ...[...table.broken, ...variable.warnings].map((text) => html("p", { class: "warning" }, text)));
  };
  const tools = variable.categorical
    ? categoryTools(page.chosen, variable.table, actions, drawTable)
    : variable.axis && cutTools(variable.axis, actions);
  show(variable.table);
  if (variable.axis) {
    addCuts(drawing, variable.axis, variable.table, actions, show);
  }
  return [top, drawing.element, tools, broken, rows, constraintsForm(variable, actions)];
}
