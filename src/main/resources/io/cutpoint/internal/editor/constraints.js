/** @import { Actions, Variable } from "./types.js" */
import { html } from "./dom.js";
import { typed } from "./format.js";

const TRENDS = ["auto", "auto_asc_desc", "ascending", "descending", "peak", "valley", "concave", "convex", "none"];

/** @type {Record<string, string>} */
const LABELS = {
  monotonic_trend: "Trend of the event rate",
  max_n_bins: "Most bins",
  min_bin_size: "Least share",
  min_bin_n_event: "Least events",
  min_event_rate_diff: "Least rate gap",
  max_pvalue: "Largest p-value",
};

/**
 * Refits one variable under other constraints. The server says which apply to it.
 * @param {Variable} variable
 * @param {Actions} actions
 */
export function constraintsForm(variable, actions) {
  const controls = Object.entries(variable.constraints).map(([name, value]) => {
    const trends = [...new Set([...TRENDS, String(value)])];
    const control =
      name === "monotonic_trend"
        ? html("select", { id: name }, ...trends.map((trend) => html("option", { selected: trend === value }, trend)))
        : html("input", { id: name, value, size: 7, placeholder: "any", autocomplete: "off" });
    return { name, control, before: control.value };
  });
  const submit = (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    const changed = controls.filter(({ control, before }) => control.value !== before);
    const options = changed.map(({ name, control }) => [name, control.value.trim() ? typed(control.value) : null]);
    actions.send("rebin", { options: Object.fromEntries(options) });
  };
  return html(
    "form",
    { class: "constraints", submit, "aria-label": "Constraints" },
    ...controls.map(({ name, control }) => html("label", { title: name }, LABELS[name] ?? name, control)),
    html("button", { id: "rebin", type: "submit" }, "Refit this variable"),
  );
}
