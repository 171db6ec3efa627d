import { element } from "./dom.js";
import { call } from "./http.js";

/**
 * Saves a file that the page holds.
 * @param {File} file
 */
export function save(file) {
  const href = URL.createObjectURL(file);
  element("a", { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return file.name;
}

/**
 * Saves the server's answer, and returns the file's name. Unlike a plain link, it throws the
 * server's reason if there is no file.
 * @param {string} url
 * @param {RequestInit} [options]
 */
export async function download(url, options) {
  const response = await call(url, options);
  const name = response.headers.get("Content-Disposition")?.split("''")[1] ?? "earmark";
  return save(new File([await response.blob()], decodeURIComponent(name)));
}
