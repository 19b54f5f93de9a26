/** @import { Actions, Page } from "./types.js" */
import { button, fact, html } from "./dom.js";
import { fixed } from "./format.js";

/**
 * @param {Page} page
 * @param {"development" | "test"} sample
 */
function gini(page, sample) {
  const now = fixed(page.ginis[sample]);
  const before = fixed(page.ginisAtStart[sample]);
  return [
    html("span", { id: `gini-${sample}`, class: page.stale && now !== "" && "stale" }, now || "–"),
    before !== "" && before !== now && html("small", {}, ` was ${before}`),
  ];
}

/**
 * The scorecard's figures, and the buttons for the whole model.
 * @param {Page} page
 * @param {Actions} actions
 * @param {() => void} quit
 */
export function header(page, actions, quit) {
  const noTest = html("small", { title: "Start with --holdout, --test or --test-table" }, "no test rows");
  return [
    html("div", { class: "title" }, html("h1", {}, "Cutpoint editor"), html("p", { class: "soft" }, page.subject)),
    page.stale && html("p", { id: "stale", class: "warning" }, "Points and Gini are stale"),
    html(
      "dl",
      { class: "facts" },
      fact("Development Gini", ...gini(page, "development")),
      fact("Test Gini", ...(page.hasTest ? gini(page, "test") : [noTest])),
    ),
    html(
      "div",
      { class: "buttons" },
      button("refit", page.hasScorecard ? "Refit scorecard" : "Fit scorecard", () => actions.send("refit"), {
        class: page.stale && "primary",
      }),
      button("undo", "Undo", () => actions.send("undo"), { disabled: !page.canUndo, title: "Ctrl+Z" }),
      button("redo", "Redo", () => actions.send("redo"), { disabled: !page.canRedo, title: "Ctrl+Shift+Z" }),
      button("save", "Save", () => actions.send("save"), {
        class: page.unsaved && !page.stale && "primary",
        title: "Ctrl+S",
      }),
      button("quit", "Quit", quit),
    ),
    ...page.warnings.map((warning) => html("p", { class: "warning wide" }, warning)),
  ];
}
