/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
export function byId(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page lacks #${id}`);
  return found;
}

/**
 * @template {Element} T
 * @param {T} node
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children strings become text, and never markup
 */
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.append(...children);
  return node;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function element(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function svgElement(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @param {string} text
 * @param {() => unknown} action
 * @param {Record<string, string>} attributes
 */
export function button(text, action, attributes = {}) {
  const made = element("button", { type: "button", ...attributes }, text);
  made.addEventListener("click", action);
  return made;
}

/**
 * @param {HTMLFormElement} form
 * @param {() => unknown} action
 */
export function onSubmit(form, action) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    action();
  });
}

/**
 * A button that reads as a link, for actions that should not compete with the text.
 * @param {string} text
 * @param {() => unknown} action
 * @param {string} [label] names the action in full, where many rows have the same button
 */
export function linkButton(text, action, label) {
  return button(text, action, { class: "link", ...(label && { "aria-label": label }) });
}

/**
 * @param {string} id
 * @param {() => unknown} action
 */
export function onClick(id, action) {
  byId(id, HTMLButtonElement).addEventListener("click", action);
}

/**
 * A row of short facts. Empty ones are left out.
 * @param {(Node | string)[]} parts
 */
export function facts(...parts) {
  return element(
    "p",
    { class: "facts" },
    ...parts.filter(Boolean).flatMap((part) => [element("span", { dir: "auto" }, part), " "]),
  );
}

/**
 * Redraws a list, and keeps the keyboard on the control with the same `data-key`.
 * @param {HTMLElement} list
 * @param {Node[]} children
 */
export function redraw(list, children) {
  const focused = list.querySelector(":focus")?.getAttribute("data-key");
  list.replaceChildren(...children);
  const twin = focused && list.querySelector(`[data-key="${CSS.escape(focused)}"]`);
  if (twin instanceof HTMLElement) twin.focus();
}

/** @param {unknown} error */
export function cause(error) {
  return error instanceof Error ? error.message : String(error);
}

/** Matches where there is room for a column beside the text. The style sheets use the same width. */
export const wide = matchMedia("(min-width: 56rem)");

/** A line of text that shows status and error messages to the user. */
export class StatusLine {
  /** @param {HTMLElement} line */
  constructor(line) {
    this.line = line;
  }

  /** @param {string} text */
  show(text) {
    this.line.textContent = text;
    this.line.classList.remove("error");
  }

  /**
   * @param {string} what
   * @param {unknown} error
   */
  showError(what, error) {
    this.line.textContent = `${what}: ${cause(error)}`;
    this.line.classList.add("error");
  }
}

/** The status line of the search view. */
export const status = new StatusLine(byId("message", HTMLElement));
