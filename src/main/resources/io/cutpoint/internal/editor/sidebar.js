/** @import { Actions, Entry, Page } from "./types.js" */
import { button, field, html } from "./dom.js";
import { fixed } from "./format.js";

/**
 * @param {Page} page
 * @param {Entry} entry
 * @param {Actions} actions
 */
function row(page, entry, actions) {
  const chosen = entry.name === page.chosen;
  const tabindex = chosen ? 0 : -1;
  const key = encodeURIComponent(entry.name);
  return html(
    "li",
    { class: `${chosen ? "chosen" : ""} ${entry.included ? "" : "out"}` },
    html("input", {
      type: "checkbox",
      id: `use-${key}`,
      tabindex,
      checked: entry.included,
      disabled: entry.failed,
      title: "In the scorecard",
      "aria-label": `${entry.name} is in the scorecard`,
      change: () =>
        actions.send("edit", { variable: entry.name, edit: { variable: entry.name, drop: entry.included } }),
    }),
    button(`show-${key}`, entry.name, () => actions.send("show", { variable: entry.name }), {
      tabindex,
      title: entry.name,
      "aria-current": chosen && "true",
    }),
    entry.edited &&
      html(
        "span",
        { class: entry.broken ? "flag" : "soft", title: entry.broken ? "Edited; breaks a constraint" : "Edited" },
        "✎",
      ),
    html("span", { class: entry.verdict === "sound" ? "verdict" : "verdict flag", title: entry.reason }, entry.verdict),
    html("span", { class: "iv" }, fixed(entry.iv)),
  );
}

/**
 * The variables by rank. The arrow keys walk through them.
 * @param {Page} page
 * @param {Actions} actions
 */
export function variableList(page, actions) {
  const list = html("ol", {}, ...page.variables.map((entry) => row(page, entry, actions)));
  list.addEventListener("keydown", (event) => {
    const item = /** @type {Element} */ (event.target).closest("li");
    const next = { ArrowDown: item?.nextElementSibling, ArrowUp: item?.previousElementSibling }[event.key];
    if (next) {
      event.preventDefault();
      next.querySelector("button")?.focus();
      next.querySelector("button")?.click();
    }
  });
  const included = page.variables.filter((entry) => entry.included).length;
  return [html("h2", {}, `Variables, ${included} of ${page.variables.length} in use`, html("span", {}, "IV")), list];
}

/**
 * This run's edits, the latest first, with a field for its note.
 * @param {Page} page
 * @param {Actions} actions
 */
export function editList(page, actions) {
  const latestFirst = page.edits.toReversed();
  /** @param {string | null} note */
  const noteField = (note) =>
    field({ id: "note", value: note, placeholder: "Why? Add a note", "aria-label": "Note" }, (text) =>
      actions.send("note", { note: text }),
    );
  return [
    html("h2", {}, "Edits", html("span", { id: "unsaved" }, page.unsaved ? "not saved" : "")),
    latestFirst.length === 0
      ? html("p", { class: "soft" }, "None yet.")
      : html(
          "ol",
          { reversed: true },
          ...latestFirst.map(({ description, note }, i) =>
            html("li", {}, description, i === 0 ? noteField(note) : note !== null && html("q", {}, note)),
          ),
        ),
  ];
}
