// The cuts of a numerical variable: handles to drag or to move by key, and ways to add one.

/** @import { Chart } from "./chart.js" */
/** @import { Actions, Axis, Stop, Table } from "./types.js" */
import { Y } from "./chart.js";
import { button, field, html, svg } from "./dom.js";
import { typed } from "./format.js";

/** @type {Record<string, number>} */
const STEPS = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, PageDown: -10, PageUp: 10 };

/** A press that moves fewer pixels is a click. */
const LEAST_DRAG = 3;

/**
 * @param {Stop[]} stops
 * @param {number} x
 */
function nearest(stops, x) {
  return stops.reduce((best, stop) => (Math.abs(stop.x - x) < Math.abs(best.x - x) ? stop : best));
}

/** @param {Stop} cut */
function labelWidth(cut) {
  return 12 + 6.6 * cut.text.length;
}

/**
 * @param {Chart} chart
 * @param {Stop} cut
 * @param {Stop[]} stops where it may go, in order, with itself among them
 * @param {number} number of the bin below it
 * @param {number} y of its label
 * @param {Actions} actions
 * @param {(table: Table | null) => void} show draws a preview, or for null the kept table
 */
function handle(chart, cut, stops, number, y, actions, show) {
  const box = svg("rect", { class: "label", y, height: 17, rx: 4 });
  const text = svg("text", { y: y + 12.5 });
  const element = svg(
    "g",
    { id: `cut-${number}`, class: "cut", tabindex: 0, role: "slider", "aria-label": `Cut after bin ${number}` },
    svg("rect", { class: "grip", x: -6, width: 12, y: Y.top, height: Y.woeBase - Y.top }),
    svg("line", { y1: y + 17, y2: Y.base }),
    svg("line", { y1: Y.base + 20, y2: Y.woeBase }),
    box,
    text,
  );
  let at = cut;
  let asking = false;
  let settled = false;

  function place() {
    element.setAttribute("transform", `translate(${chart.toX(at.x)})`);
    element.setAttribute("aria-valuenow", String(Math.round(100 * at.x)));
    element.setAttribute("aria-valuetext", at.text);
    box.setAttribute("x", String(-labelWidth(at) / 2));
    box.setAttribute("width", String(labelWidth(at)));
    text.textContent = at.text;
  }

  /**
   * One preview is under way at a time; places that the cut passed meanwhile are skipped.
   * @param {Stop} stop
   */
  async function moveTo(stop) {
    if (stop === at || settled) {
      return;
    }
    at = stop;
    place();
    if (!asking) {
      asking = true;
      for (let asked = null; asked !== at && !settled; ) {
        asked = at;
        const table = asked === cut ? null : await actions.preview({ move: cut.value, to: asked.value });
        if (element.isConnected) {
          show(table);
        }
      }
      asking = false;
    }
  }

  function keep() {
    if (at !== cut && !settled) {
      settled = true;
      actions.edit({ move: cut.value, to: at.value });
    }
  }

  element.addEventListener("pointerdown", (press) => {
    if (press.button !== 0) {
      return;
    }
    const drag = new AbortController();
    const { signal } = drag;
    const offset = at.x - chart.shareAt(press);
    let moved = false;
    const follow = (/** @type {PointerEvent} */ event) => {
      moved ||= Math.abs(event.clientX - press.clientX) >= LEAST_DRAG;
      if (moved && element.isConnected) {
        moveTo(nearest(stops, chart.shareAt(event) + offset));
      }
    };
    const end = (/** @type {() => void} */ last) => {
      drag.abort();
      last();
    };
    addEventListener("pointermove", follow, { signal });
    addEventListener("pointerup", () => end(keep), { signal });
    addEventListener("pointercancel", () => end(() => moveTo(cut)), { signal });
    addEventListener("keydown", (event) => event.key === "Escape" && drag.abort(), { signal });
  });
  element.addEventListener("dblclick", (event) => {
    event.stopPropagation();
    actions.edit({ merge: [number, number + 1] });
  });
  element.addEventListener("keydown", (event) => {
    const step = STEPS[event.key];
    if (step) {
      const index = stops.indexOf(at) + step * (event.shiftKey ? 10 : 1);
      moveTo(stops[Math.max(0, Math.min(stops.length - 1, index))] ?? at);
    } else if (event.key === "Enter") {
      keep();
    } else if (event.key === "Escape") {
      moveTo(cut);
    } else if (event.key === "Delete" || event.key === "Backspace") {
      settled = true;
      actions.edit({ merge: [number, number + 1] });
    } else {
      return;
    }
    event.preventDefault();
  });
  element.addEventListener("blur", keep);
  place();
  return element;
}

/**
 * Lays the cuts over the chart.
 * @param {Chart} chart
 * @param {Axis} axis
 * @param {Table} kept
 * @param {Actions} actions
 * @param {(table: Table) => void} show
 */
export function addCuts(chart, axis, kept, actions, show) {
  // Labels stand in three rows, each in the lowest that has room.
  const rowEnds = [0, 0, 0];
  kept.cuts.forEach((cut, i) => {
    const between = (/** @type {number} */ from, /** @type {number} */ to) =>
      axis.stops.filter((stop) => stop.x > from && stop.x < to);
    const stops = [...between(kept.cuts[i - 1]?.x ?? 0, cut.x), cut, ...between(cut.x, kept.cuts[i + 1]?.x ?? 1)];
    const free = rowEnds.findIndex((end) => end < chart.toX(cut.x) - labelWidth(cut) / 2);
    const row = free >= 0 ? free : rowEnds.indexOf(Math.min(...rowEnds));
    rowEnds[row] = chart.toX(cut.x) + labelWidth(cut) / 2 + 2;
    chart.element.append(handle(chart, cut, stops, i + 1, 39 - 19 * row, actions, (table) => show(table ?? kept)));
  });
  chart.element.addEventListener("dblclick", (event) => {
    const x = chart.shareAt(event);
    if (x > 0 && x < 1 && axis.stops.length > 0) {
      actions.edit({ split: nearest(axis.stops, x).value });
    }
  });
}

/**
 * @param {Axis} axis
 * @param {Actions} actions
 */
export function cutTools(axis, actions) {
  const scales = ["value", "rank"].map((scale) =>
    button(`scale-${scale}`, `By ${scale}`, () => actions.send("show", { scale }), {
      "aria-pressed": String(scale === axis.scale),
    }),
  );
  return html(
    "div",
    { class: "tools" },
    html(
      "label",
      {},
      "Add a cut at ",
      field({ id: "split", size: 11 }, (text) => actions.edit({ split: typed(text) })),
    ),
    html(
      "p",
      { class: "soft" },
      "Drag a cut, or use ← → and Enter. Double-click adds or removes one. Bars: rows. Dots: event rates.",
    ),
    !axis.discrete && html("div", { class: "buttons" }, ...scales),
  );
}
