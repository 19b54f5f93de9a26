// The table of bins, with each row's own controls.

/** @import { Child } from "./dom.js" */
/** @import { Actions, Apart, Bin, Counts, Page, Table } from "./types.js" */
import { chips, dropTarget } from "./categories.js";
import { button, field, html, onChoice } from "./dom.js";
import { count, fixed, percent, rateText, typed } from "./format.js";

/**
 * Where missing values or a special group go.
 * @param {Table} table
 * @param {Apart} apart
 * @param {Actions} actions
 */
function placement(table, apart, actions) {
  /** @type {[number | string, string][]} */
  const places = [
    ["own", "own bin"],
    ["neutral", "own bin, WoE 0"],
  ];
  for (const bin of table.bins.filter((each) => each.index > 0 || each.index === apart.place)) {
    places.push([bin.index, `in bin ${bin.index}`]);
  }
  const select = html(
    "select",
    {
      id: `place-${apart.kind === "special" ? encodeURIComponent(apart.label) : apart.kind}`,
      "aria-label": `Place of ${apart.label}`,
    },
    ...places.map(([value, text]) => html("option", { value, selected: value === apart.place }, text)),
  );
  onChoice(select, () =>
    actions.edit({ [apart.kind]: apart.kind === "special" ? apart.label : true, to: typed(select.value) }),
  );
  return select;
}

/**
 * @param {Table} table
 * @param {Bin} bin an ordinary one
 * @param {Actions} actions
 */
function binControls(table, bin, actions) {
  const { index, middle } = bin;
  const cut = table.cuts[index - 1];
  return [
    cut
      ? field({ id: `upper-${index}`, value: cut.text, "aria-label": `Upper bound of bin ${index}` }, (text) =>
          actions.edit({ move: cut.value, to: typed(text) }),
        )
      : null,
    bin.kind === "interval" &&
      button(`split-${index}`, "Split", () => actions.edit({ split: middle }), {
        disabled: middle === null,
        "aria-label": `Split bin ${index}`,
      }),
    button(`merge-${index}`, "Merge ↓", () => actions.edit({ merge: [index, index + 1] }), {
      disabled: !table.bins.some((each) => each.index === index + 1),
      "aria-label": `Merge bin ${index} with the next`,
    }),
  ];
}

/**
 * @param {Page} page
 * @param {Table} table
 * @param {Actions} actions
 */
export function binTable(page, table, actions) {
  const hasPoints = table.bins.some((bin) => bin.points !== null);
  const hasTest = table.bins.some((bin) => bin.test !== null);
  const cell = (/** @type {Child} */ content) => html("td", {}, content);

  /**
   * @param {Counts} counts
   * @param {boolean} estimated
   */
  const countCells = (counts, estimated) =>
    [
      (estimated ? "≈ " : "") + count(counts.n),
      percent(counts.n / table.total.n),
      count(counts.events),
      rateText(counts),
    ].map(cell);

  /** @param {Bin} bin */
  const points = (bin) =>
    field(
      {
        id: `points-${bin.index}`,
        class: "points",
        value: fixed(bin.points, 1),
        "aria-label": `Points of bin ${bin.index}`,
      },
      (text) => actions.edit({ bin: bin.index, points: typed(text) }),
    );

  /** @param {Apart} guest */
  const guestRow = (guest) =>
    html(
      "tr",
      { class: "empty" },
      cell(""),
      html("td", { class: "name" }, `of which ${guest.label}`),
      ...countCells(guest, false),
      html("td", { colspan: 2 + Number(hasTest) + Number(hasPoints) }),
      html("td", { class: "controls" }, placement(table, guest, actions)),
    );

  /** @param {Bin} bin */
  function rows(bin) {
    const here = table.apart.filter((apart) => apart.index === bin.index);
    const ordinary = bin.index > 0;
    const grouped = ordinary && page.variable?.categorical;
    const row = html(
      "tr",
      { id: `bin-${bin.index}`, class: bin.n === 0 && "empty", ...(grouped ? dropTarget(actions, bin.index) : {}) },
      cell(String(bin.index)),
      html(
        "td",
        { class: "name" },
        ...(grouped ? [bin.holdsOthers && "Other and unseen ", ...chips(bin)] : [bin.label]),
      ),
      ...countCells(bin, ordinary && table.error > 0),
      hasTest && html("td", { title: bin.test && `${count(bin.test.n)} test rows` }, rateText(bin.test)),
      cell(fixed(bin.woe)),
      cell(fixed(bin.iv)),
      hasPoints && cell(points(bin)),
      html(
        "td",
        { class: "controls" },
        ...(ordinary ? binControls(table, bin, actions) : here.map((apart) => placement(table, apart, actions))),
      ),
    );
    return ordinary ? [row, ...here.map(guestRow)] : [row];
  }

  const heading = (/** @type {string} */ text) => html("th", { scope: "col" }, text);
  return html(
    "table",
    { class: page.variable?.categorical === true && "groups" },
    html(
      "thead",
      {},
      html(
        "tr",
        {},
        heading("Bin"),
        html("th", { scope: "col", class: "name" }, "Values"),
        ...["Rows", "Share", "Events", "Event rate"].map(heading),
        hasTest && heading("Test rate"),
        ...["WoE", "IV"].map(heading),
        hasPoints && heading("Points"),
        html("th", { scope: "col", class: "controls" }, table.cuts.length > 0 && "Upper cut"),
      ),
    ),
    html("tbody", {}, ...table.bins.flatMap(rows)),
  );
}
