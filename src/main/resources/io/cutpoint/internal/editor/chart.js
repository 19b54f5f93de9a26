// Draws the fine distribution, each bin's event rate over it, and each bin's WoE below.

/** @import { Bin, Category, Table, Variable } from "./types.js" */
import { replace, svg } from "./dom.js";
import { described, fixed, percent, rate, rateText, shortened } from "./format.js";

const WIDTH = 1040;
const LEFT = 46;
const APART_WIDTH = 62;
const LETTER = 6.2;
const MOST_CATEGORIES = 70;

/** The rate of a slice with fewer rows is too noisy to show. */
const LEAST_ROWS = 10;

/** Where the panels lie, from the top. */
export const Y = { top: 60, base: 220, woeTop: 256, woeBase: 314, height: 330 };

/** @typedef {{ bin: Bin, from: number, to: number }} Span */
/** @typedef {ReturnType<typeof chart>} Chart */

/**
 * A group's largest categories by event rate, and the rest as one.
 * @param {Bin} bin
 * @param {number} most
 * @returns {Category[]}
 */
function slicesOf(bin, most) {
  const own = bin.categories.length > most ? most - 1 : most;
  const slices = bin.categories.slice(0, own).sort((a, b) => rate(a) - rate(b));
  const rest = bin.categories.slice(own);
  if (rest.length > 0 || slices.length === 0) {
    const n = rest.reduce((sum, each) => sum + each.n, 0);
    const events = rest.reduce((sum, each) => sum + each.events, 0);
    return [...slices, { name: rest.length > 0 ? `${rest.length} more` : "", n, events, isRest: true }];
  }
  return slices;
}

/**
 * The slices from left to right, and the ordinary bins over them from 0 to 1.
 * @param {Variable} variable
 * @param {Table} table
 * @returns {{ slices: Category[], spans: Span[] }}
 */
function layout(variable, table) {
  const bins = table.bins.filter((bin) => bin.index > 0 && (bin.kind !== "other" || bin.n > 0));
  if (!variable.categorical) {
    return {
      slices: variable.axis?.slices ?? [],
      spans: bins.map((bin, i) => ({ bin, from: table.cuts[i - 1]?.x ?? 0, to: table.cuts[i]?.x ?? 1 })),
    };
  }
  const all = bins.reduce((sum, bin) => sum + bin.categories.length, 0);
  const most = all <= MOST_CATEGORIES ? all : Math.max(1, Math.floor(MOST_CATEGORIES / bins.length));
  const groups = bins.map((bin) => ({ bin, slices: slicesOf(bin, most) }));
  const slices = groups.flatMap((group) => group.slices);
  let end = 0;
  const spans = groups.map((group) => {
    end += group.slices.length;
    return { bin: group.bin, from: (end - group.slices.length) / slices.length, to: end / slices.length };
  });
  return { slices, spans };
}

/**
 * A round step of which about four reach this rate.
 * @param {number} top
 */
function rateStep(top) {
  const power = 10 ** Math.floor(Math.log10(top / 4));
  return power * ([1, 2, 5].find((factor) => factor * power >= top / 5) ?? 10);
}

/**
 * @param {Variable} variable
 * @param {Table} kept fixes the scales, so that they hold still during a drag
 */
export function chart(variable, kept) {
  const apartIn = (/** @type {Table} */ table) => table.bins.filter((bin) => bin.index <= 0 && bin.n > 0);
  const apartWidth = Math.min(APART_WIDTH, WIDTH / 3 / Math.max(1, apartIn(kept).length));
  const right = WIDTH - 16 - apartWidth * apartIn(kept).length;
  const toX = (/** @type {number} */ share) => LEFT + share * (right - LEFT);

  const { slices } = layout(variable, kept);
  const filled = kept.bins.filter((bin) => bin.n > 0);
  const weighty = slices.filter((slice) => slice.n >= Math.max(3 * LEAST_ROWS, kept.total.n / 200));
  const topRate = Math.min(1, 1.15 * Math.max(0.001, ...filled.map(rate), ...weighty.map(rate)));
  const rateY = (/** @type {number} */ value) => Y.base - Math.min(1, value / topRate) * (Y.base - Y.top);
  const highest = Math.max(0.1, ...filled.map((bin) => bin.woe ?? 0));
  const lowest = Math.min(-0.1, ...filled.map((bin) => bin.woe ?? 0));
  const woeY = (/** @type {number} */ woe) =>
    Y.woeTop + Math.max(-0.05, Math.min(1.05, (highest - woe) / (highest - lowest))) * (Y.woeBase - Y.woeTop);

  /**
   * @param {string} kind
   * @param {number} y
   */
  const level = (kind, y) => svg("line", { class: kind, x1: LEFT, x2: WIDTH, y1: y, y2: y });

  function grid() {
    const step = rateStep(topRate);
    const ticks = Array.from({ length: Math.floor(topRate / step + 1e-9) + 1 }, (_, i) => i * step);
    return [
      ...ticks.flatMap((tick) => [
        level("grid", rateY(tick)),
        svg("text", { class: "end", x: LEFT - 6, y: rateY(tick) + 4 }, `${Number((100 * tick).toPrecision(3))}%`),
      ]),
      level("mean", rateY(rate(kept.total))),
      level("axis", woeY(0)),
      svg("text", { class: "end heading", x: LEFT - 6, y: Y.top - 22 }, "Event"),
      svg("text", { class: "end heading", x: LEFT - 6, y: Y.top - 10 }, "rate"),
      svg("text", { class: "end heading", x: LEFT - 6, y: woeY(0) + 4 }, "WoE"),
    ];
  }

  function distribution() {
    const width = (right - LEFT) / slices.length;
    const largest = Math.max(1e-9, ...slices.map((slice) => (slice.isRest ? 0 : slice.n)));
    const centred = variable.categorical || variable.axis?.discrete;
    const longest = Math.max(...slices.map((slice) => slice.name.length));
    const every = variable.categorical ? 1 : ([1, 2, 5, 10, 20].find((k) => k * width > LETTER * longest + 14) ?? 40);
    // Of the ways to label every so many slices, the one with the roundest values.
    const digits = Array.from({ length: Math.min(every, slices.length) }, (_, offset) => {
      const labelled = slices.filter((_, i) => i % every === offset);
      return labelled.map((slice) => slice.name.replace(/^[-0.]+|0+$/g, "")).join("").length / labelled.length;
    });
    const first = digits.indexOf(Math.min(...digits));
    return slices.flatMap((slice, i) => {
      const x = LEFT + i * width;
      const size = Math.min(1, slice.n / largest);
      const height = 0.8 * (Y.base - Y.top) * size;
      const name = variable.categorical ? shortened(slice.name, Math.floor(width / LETTER)) : slice.name;
      const readable = name === slice.name || name.length > 3;
      const tip = `${centred ? "" : i === 0 ? "lowest values" : "from "}${centred || i > 0 ? slice.name : ""}`;
      const title = () => svg("title", {}, `${tip}: ${described(slice)}, ${percent(slice.n / kept.total.n)} of all`);
      return [
        svg(
          "rect",
          { class: slice.isRest ? "size rest" : "size", x: x + 0.5, y: Y.base - height, width: width - 1, height },
          title(),
        ),
        slice.n >= LEAST_ROWS &&
          rate(slice) <= topRate &&
          svg(
            "circle",
            { class: "dot", cx: x + width / 2, cy: rateY(rate(slice)), r: 1.2 + 2.6 * Math.sqrt(size) },
            title(),
          ),
        i % every === first &&
          readable &&
          (centred || i > 0) &&
          svg("text", { x: centred ? x + width / 2 : x, y: Y.base + 14 }, name),
      ];
    });
  }

  /**
   * @param {Bin} bin
   * @param {number} from
   * @param {number} to
   */
  function marks(bin, from, to) {
    const x = (from + to) / 2;
    const roomy = to - from > 30;
    const y = rateY(rate(bin));
    const woe = bin.woe ?? 0;
    const bar = { y: Math.min(woeY(0), woeY(woe)), height: Math.abs(woeY(woe) - woeY(0)) };
    return svg(
      "g",
      {},
      svg("title", {}, `${bin.label}: ${described(bin)}`),
      bin.n > 0 && svg("line", { class: "rate", x1: from, x2: to, y1: y, y2: y }),
      roomy && svg("text", { class: "figure", x, y: y - 6 }, rateText(bin)),
      svg("rect", { class: woe < 0 ? "risk" : "safe", x: from + 1, width: Math.max(0, to - from - 2), ...bar }),
      roomy && svg("text", { x, y: woe < 0 ? woeY(woe) + 12 : woeY(woe) - 4 }, fixed(bin.woe, 2)),
    );
  }

  const bins = svg("g", {});
  const element = svg(
    "svg",
    { class: "chart", viewBox: `0 0 ${WIDTH} ${Y.height}`, role: "group", "aria-label": "Chart of the bins" },
    ...grid(),
    ...distribution(),
    bins,
  );
  return {
    element,
    toX,
    /**
     * Where a pointer is, from 0 to 1.
     * @param {MouseEvent} event
     */
    shareAt(event) {
      const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(element.getScreenCTM()?.inverse());
      return (point.x - LEFT) / (right - LEFT);
    },
    /** @param {Table} table */
    draw(table) {
      replace(
        bins,
        ...layout(variable, table).spans.flatMap(({ bin, from, to }) => [
          marks(bin, toX(from), toX(to)),
          variable.categorical &&
            from > 0 &&
            svg("line", { class: "axis", x1: toX(from), x2: toX(from), y1: Y.top - 24, y2: Y.woeBase }),
          variable.categorical &&
            svg("text", { class: "heading", x: toX((from + to) / 2), y: Y.top - 16 }, String(bin.index)),
        ]),
        ...apartIn(table).flatMap((bin, i) => {
          const from = right + 16 + i * apartWidth;
          const x = from + apartWidth / 2 - 3;
          return [
            marks(bin, from, from + apartWidth - 6),
            svg("text", { x, y: Y.base + 14 }, shortened(bin.label, apartWidth / LETTER + 1)),
            svg("text", { x, y: Y.top - 34 }, percent(bin.n / table.total.n)),
            svg("text", { x, y: Y.top - 22 }, "of rows"),
          ];
        }),
      );
    },
  };
}
