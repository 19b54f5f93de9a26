// Builds elements. Strings become text nodes, so names and categories are never read as markup.

/** @typedef {Node | string | null | false} Child */
/** @typedef {Record<string, string | number | boolean | null | ((event: never) => void)>} Attributes */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes a function listens to the event of that name
 * @param {Child[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      element.addEventListener(name, /** @type {EventListener} */ (value));
    } else if (value !== null && value !== false) {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  replace(element, ...children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function html(tag, attributes, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @param {Element} element
 * @param {Child[]} children
 */
export function replace(element, ...children) {
  element.replaceChildren(...children.filter((child) => child !== null && child !== false));
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} id
 * @param {string} text
 * @param {() => void} click
 * @param {Attributes} attributes
 */
export function button(id, text, click, attributes = {}) {
  return html("button", { type: "button", id, click, ...attributes }, text);
}

/**
 * A field that hands over its text on Enter, or on being left. Escape puts the old text back.
 * @param {Attributes} attributes
 * @param {(text: string) => void} enter
 */
export function field(attributes, enter) {
  const input = html("input", { autocomplete: "off", ...attributes });
  input.addEventListener("change", () => enter(input.value.trim()));
  input.addEventListener("keydown", (event) => {
    if (event.key === "Escape") {
      input.value = input.defaultValue;
    }
  });
  return input;
}

/**
 * Calls back once an option is chosen. Those that keys only pass on their way are no choices.
 * @param {HTMLSelectElement} select
 * @param {() => void} chosen
 */
export function onChoice(select, chosen) {
  let kept = select.value;
  let stepping = false;
  const keep = () => {
    if (!stepping && select.value !== kept) {
      kept = select.value;
      chosen();
    }
  };
  /** @param {KeyboardEvent} event */
  const key = (event) => {
    stepping = event.key !== "Enter";
    if (event.key === "Enter" && select.value !== kept) {
      event.preventDefault();
      keep();
    }
    setTimeout(() => {
      stepping = false;
    });
  };
  select.addEventListener("keydown", key);
  select.addEventListener("keypress", key);
  select.addEventListener("change", keep);
  select.addEventListener("blur", () => {
    stepping = false;
    keep();
  });
}

/**
 * A labelled figure of a `dl`.
 * @param {string} label
 * @param {Child[]} figure
 */
export function fact(label, ...figure) {
  return html("div", {}, html("dt", {}, label), html("dd", {}, ...figure));
}

/**
 * Redraws, and gives the focus back to the element of the same id, or else to one near it.
 * @param {() => void} draw
 */
export function keepingFocus(draw) {
  const focusable = () => [...document.querySelectorAll("[id]:is(button, input, select, g):not(:disabled)")];
  const before = document.activeElement;
  const position = before ? focusable().indexOf(before) : -1;
  draw();
  if (before && position >= 0 && !before.isConnected) {
    const now = focusable();
    const next = now.find((each) => each.id === before.id) ?? now[Math.min(position, now.length - 1)];
    /** @type {HTMLElement | undefined} */ (next)?.focus({ preventScroll: true });
  }
}
