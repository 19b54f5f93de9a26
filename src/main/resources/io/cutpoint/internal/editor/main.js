// Talks to the server, which holds all state and computes every figure, and draws its answers.

/** @import { Actions, Page } from "./types.js" */
import { byId, html, keepingFocus, replace } from "./dom.js";
import { header } from "./header.js";
import { editList, variableList } from "./sidebar.js";
import { variablePane } from "./variable.js";

/** @type {Record<string, string>} */
const SLOW = {
  rebin: "Refitting the variable…",
  refit: "Refitting the scorecard…",
  save: "Counting the rows and saving…",
};

/** @type {Page | null} */
let page = null;

/** Requests go one at a time, in order. */
let queue = Promise.resolve();
let waiting = 0;

/** A button that is redrawn while it is pressed would lose its click. */
let released = Promise.resolve();

/**
 * @param {string} action
 * @param {Record<string, unknown>} body
 */
async function post(action, body) {
  const response = await fetch(action, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ revision: page?.revision, variable: page?.chosen, ...body }),
  }).catch(() => {
    throw new Error("the editor does not answer; see the terminal that ran cutpoint edit");
  });
  const answer = await response.json();
  if (!response.ok) {
    throw new Error(answer.refusal);
  }
  return answer;
}

/**
 * @param {string} message
 * @param {boolean} failed
 */
function say(message, failed = false) {
  byId("status").textContent = message;
  byId("status").classList.toggle("failed", failed);
}

/** @param {Page} next */
function draw(next) {
  page = next;
  document.title = `${next.unsaved ? "• " : ""}${next.subject} – Cutpoint editor`;
  keepingFocus(() => {
    replace(byId("header"), ...header(next, actions, quit));
    replace(byId("variables"), ...variableList(next, actions));
    replace(byId("history"), ...editList(next, actions));
    replace(byId("variable"), ...variablePane(next, actions));
  });
}

/** @type {Actions} */
const actions = {
  send(action, body = {}) {
    // An edit names bins as they were drawn when it was made, so it carries that revision.
    const request = action === "edit" ? { revision: page?.revision, ...body } : body;
    waiting++;
    document.body.ariaBusy = "true";
    queue = queue.then(async () => {
      say(SLOW[action] ?? "");
      try {
        const next = await post(action, request);
        await released;
        draw(next);
        say(next.message);
      } catch (failure) {
        // The form of constraints keeps what was typed into it.
        if (action !== "rebin") {
          await post("show", {}).then(draw, () => {});
        }
        say(/** @type {Error} */ (failure).message, true);
      }
      document.body.ariaBusy = String(--waiting > 0);
    });
  },
  edit(edit) {
    actions.send("edit", { edit: { variable: page?.chosen, ...edit } });
  },
  preview(edit) {
    return post("preview", { edit: { variable: page?.chosen, ...edit } }).catch((failure) => {
      say(failure.message, true);
      return null;
    });
  },
};

async function quit() {
  await queue;
  if (!page?.unsaved || confirm("Quit and lose the edits that are not saved?")) {
    await post("quit", {}).catch(() => {});
    page = null;
    replace(document.body, html("p", { id: "stopped" }, "The editor has stopped. You can close this page."));
  }
}

addEventListener("pointerdown", ({ target, button }) => {
  if (button === 0 && target instanceof Element && target.closest("button, input")) {
    released = new Promise((resolve) => {
      for (const end of ["pointerup", "pointercancel", "blur"]) {
        addEventListener(end, () => setTimeout(resolve), { once: true });
      }
    });
  }
});

addEventListener("beforeunload", (event) => {
  if (page?.unsaved) {
    event.preventDefault();
  }
});

addEventListener("keydown", (event) => {
  const { target } = event;
  const key = event.key.toLowerCase();
  const typing = target instanceof HTMLInputElement && target.type === "text" && target.value !== target.defaultValue;
  /** @type {Record<string, string>} */
  const shortcuts = typing ? { s: "save" } : { s: "save", z: event.shiftKey ? "redo" : "undo", y: "redo" };
  const action = shortcuts[key];
  if (page && action && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    // What was typed, or moved with the arrow keys, is kept on losing the focus.
    if (target instanceof HTMLElement || target instanceof SVGElement) {
      target.blur();
      target.focus();
    }
    actions.send(action);
  }
});

actions.send("show");
