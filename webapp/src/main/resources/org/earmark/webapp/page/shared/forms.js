// Forms that save something, in a dialog or in place. They keep what was typed if saving fails.
import { button, cause, element, onSubmit } from "./dom.js";

/**
 * @typedef {object} FormParts
 * @property {(Node | string)[]} fields
 * @property {string} action the text of the submit button
 * @property {() => Promise<unknown>} save the form closes unless this throws
 * @property {Node[]} [extras] further controls in the row of buttons
 */

/**
 * @param {FormParts} parts
 * @param {() => void} close
 */
export function savingForm({ fields, action, save, extras = [] }, close) {
  const problem = element("p", { class: "error", role: "alert" });
  const submit = element("button", { class: "primary" }, action);
  const cancel = button("Cancel", close);
  const buttons = element("div", { class: "row" }, submit, cancel, ...extras);
  const form = element("form", { class: "saving" }, ...fields, problem, buttons);
  form.addEventListener("input", ({ target }) => {
    if (target instanceof HTMLTextAreaElement) form.dataset.unsaved = "";
  });
  form.addEventListener("reset", close);
  onSubmit(form, async () => {
    if (form.ariaBusy) return;
    form.ariaBusy = "true";
    problem.textContent = "";
    try {
      await save();
      close();
    } catch (error) {
      problem.textContent = cause(error).replace(/^./, (first) => first.toUpperCase());
    } finally {
      form.ariaBusy = null;
    }
  });
  return { form, submit, cancel };
}

/**
 * Asks before a form with typed text is closed, and closes it. Returns whether to go on.
 * @param {ParentNode} within
 */
export function mayDiscard(within = document) {
  const form = within.querySelector("form[data-unsaved]");
  if (!(form instanceof HTMLFormElement)) return true;
  if (!confirm("Discard what you have typed?")) return false;
  form.reset();
  return true;
}

/**
 * @param {string} title
 * @param {FormParts} parts
 */
export function openDialog(title, parts) {
  const dialog = element("dialog", { "aria-label": title }, element("h2", {}, title));
  const made = savingForm(parts, () => dialog.close());
  dialog.append(made.form);
  dialog.addEventListener("cancel", (event) => mayDiscard(dialog) || event.preventDefault());
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return { dialog, ...made };
}

/**
 * @param {string} label
 * @param {HTMLElement} control
 */
export function field(label, control) {
  return element("label", { class: "field" }, label, control);
}

window.addEventListener("beforeunload", (event) => {
  if (document.querySelector("[data-unsaved]")) event.preventDefault();
});
