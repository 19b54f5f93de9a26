// The categories of a bin as buttons to pick or drag, and the tools that move them.

/** @import { Actions, Bin, Table } from "./types.js" */
import { button, html, keepingFocus } from "./dom.js";
import { count, described, rateText, shortened } from "./format.js";

const SHOWN_AT_FIRST = 12;

/** What the user has picked and searched for, which the server need not know. */
const choice = {
  variable: "",
  search: "",
  most: SHOWN_AT_FIRST,
  redraw: () => {},
  picked: /** @type {Set<string>} */ (new Set()),
};

/**
 * @param {Actions} actions
 * @param {number | string} to
 */
function movePicked(actions, to) {
  if (choice.picked.size > 0) {
    actions.edit({ categories: [...choice.picked], to });
  }
}

/** @param {Bin} bin */
function matching(bin) {
  return bin.categories.filter((category) => category.name.toLowerCase().includes(choice.search.toLowerCase()));
}

function showPicked() {
  const move = document.getElementById("move");
  if (move instanceof HTMLButtonElement) {
    move.disabled = choice.picked.size === 0;
    move.textContent = `Move ${choice.picked.size} picked`;
  }
}

/** @param {Bin} bin */
export function chips(bin) {
  const found = matching(bin);
  const shown = found.slice(0, choice.most).map((category) => {
    const { name } = category;
    /** @param {boolean} picked */
    const pick = (picked) => {
      choice.picked[picked ? "add" : "delete"](name);
      chip.ariaPressed = String(picked);
      showPicked();
    };
    const chip = button(
      `category-${encodeURIComponent(name)}`,
      shortened(name, 40),
      () => pick(!choice.picked.has(name)),
      {
        class: "chip",
        draggable: "true",
        title: `${name}: ${described(category)}`,
        "aria-pressed": String(choice.picked.has(name)),
        dragstart: (/** @type {DragEvent} */ event) => {
          event.dataTransfer?.setData("text/plain", name);
          pick(true);
        },
      },
    );
    chip.append(html("small", {}, category.n > 0 ? ` ${rateText(category)} of ${count(category.n)}` : ""));
    return chip;
  });
  const more = () => {
    choice.most *= 4;
    keepingFocus(choice.redraw);
  };
  const hidden = found.length - shown.length;
  const unmatched = bin.categories.length - found.length;
  return [
    ...shown,
    hidden > 0 && button(`more-${bin.index}`, `${count(hidden)} more…`, more, { class: "chip" }),
    unmatched > 0 && html("span", { class: "soft" }, ` ${count(unmatched)}  hidden by Find`),
  ];
}

/**
 * The listeners of an element on which categories can be dropped.
 * @param {Actions} actions
 * @param {number | "new"} to
 */
export function dropTarget(actions, to) {
  return {
    dragover: (/** @type {DragEvent} */ event) => event.preventDefault(),
    drop: (/** @type {DragEvent} */ event) => {
      event.preventDefault();
      movePicked(actions, to);
    },
  };
}

/**
 * @param {string} variable
 * @param {Table} table
 * @param {Actions} actions
 * @param {() => void} drawTable
 */
export function categoryTools(variable, table, actions, drawTable) {
  if (choice.variable !== variable) {
    Object.assign(choice, { variable, search: "", most: SHOWN_AT_FIRST });
  }
  choice.redraw = drawTable;
  choice.picked.clear();
  const search = html("input", { id: "search", type: "search", value: choice.search, size: 14 });
  search.addEventListener("input", () => {
    choice.search = search.value;
    drawTable();
  });
  const pickFound = () => {
    for (const category of table.bins.filter((bin) => bin.index > 0).flatMap(matching)) {
      choice.picked.add(category.name);
    }
    drawTable();
    showPicked();
  };
  const to = html(
    "select",
    { id: "move-to" },
    html("option", { value: "new" }, "a new bin"),
    ...table.bins
      .filter((bin) => bin.index > 0)
      .map((bin) => html("option", { value: bin.index }, `${bin.index}: ${shortened(bin.label, 16)}`)),
  );
  return html(
    "div",
    { class: "tools", ...dropTarget(actions, "new") },
    html("label", {}, "Find ", search),
    button("pick-found", "Pick all found", pickFound),
    html("p", { class: "soft" }, "Drag categories to a bin's row, or here for a new bin."),
    button("move", "Move 0 picked", () => movePicked(actions, Number(to.value) || to.value), { disabled: true }),
    html("label", {}, "to ", to),
  );
}
