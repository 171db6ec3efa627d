// Small settings that this browser remembers. One that blocks site data throws on any use of
// localStorage, and then they last until the page is closed.
import { element } from "./dom.js";

/** @typedef {"author" | "autoplay" | "collection" | "speed"} Preference */

/** @type {Map<Preference, string>} */
const unsaved = new Map();

/** @param {Preference} name */
export function get(name) {
  try {
    return unsaved.get(name) ?? localStorage.getItem(`earmark.${name}`) ?? "";
  } catch {
    return "";
  }
}

/**
 * @param {Preference} name
 * @param {string} value
 */
export function set(name, value) {
  try {
    localStorage.setItem(`earmark.${name}`, value);
  } catch {
    unsaved.set(name, value);
  }
}

/** The field for the name that colleagues see beside a note or a correction. */
export function authorField() {
  const input = element("input", { size: 14, maxlength: 100, placeholder: "Optional" });
  input.value = get("author");
  input.addEventListener("input", () => set("author", input.value.trim()));
  return element("label", { class: "author quiet" }, "Your name ", input);
}
