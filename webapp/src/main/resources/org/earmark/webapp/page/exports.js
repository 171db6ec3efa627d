import * as urlState from "./url-state.js";
import * as api from "./api.js";
import { byId, element, onSubmit, status } from "./dom.js";
import { count } from "./format.js";
import * as marks from "./marks.js";
import { refreshMarks } from "./results.js";

const MAX_HITS = 5000;

const form = byId("export-form", HTMLFormElement);

/** @param {string} which */
async function chosenHits(which) {
  if (which !== "all")
    return {
      hits: marks.all().filter((hit) => which === "marked" || hit.mark === which),
      more: false,
    };
  const state = urlState.current();
  const { hits, more } = state.q.trim()
    ? await api.search(state, 0, MAX_HITS)
    : { hits: [], more: false };
  return { hits: hits.map((hit) => ({ ...hit, mark: marks.of(hit) })), more };
}

/**
 * @param {string} format
 * @param {Hit[]} hits
 */
async function file(format, hits) {
  if (format === "json") return new File([JSON.stringify({ hits }, null, 2)], "hits.json");
  const response = await api.exportHits(format, hits);
  const name = response.headers.get("Content-Disposition")?.split("''")[1] ?? "hits";
  return new File([await response.blob()], decodeURIComponent(name));
}

onSubmit(form, async () => {
  form.closest("details")?.removeAttribute("open");
  status.show("Exporting…");
  try {
    const { hits, more } = await chosenHits(byId("export-which", HTMLSelectElement).value);
    if (hits.length === 0) return status.show("There are no such hits, so nothing was exported.");
    const made = await file(byId("export-format", HTMLSelectElement).value, hits);
    const href = URL.createObjectURL(made);
    element("a", { href, download: made.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    status.show(`Exported ${more ? "the best " : ""}${count(hits.length, "hit")} as ${made.name}.`);
  } catch (error) {
    status.showError("Cannot export", error);
  }
});

byId("clear-marks", HTMLButtonElement).addEventListener("click", () => {
  const marked = marks.all().length;
  if (marked === 0) return status.show("No hits are marked.");
  if (!confirm(`Clear ${count(marked, "mark")}, from all searches?`)) return;
  marks.clear();
  refreshMarks();
});
