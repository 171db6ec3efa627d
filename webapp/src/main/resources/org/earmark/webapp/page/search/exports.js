import * as browserMarks from "../notes/browser-marks.js";
import * as marks from "../notes/marks.js";
import * as api from "../shared/api.js";
import { byId, onClick, onSubmit } from "../shared/dom.js";
import { download, save } from "../shared/downloads.js";
import { LIKELY, count } from "../shared/format.js";
import { parameters, withBody } from "../shared/http.js";
import * as notice from "../shared/notice.js";
import * as server from "../shared/server.js";
import * as urlState from "../shared/url-state.js";
import { refreshMarks } from "./results.js";

const MAX_HITS = 5000;

const form = byId("export-form", HTMLFormElement);

/**
 * @param {string} which
 * @param {State} state
 * @returns {Promise<{hits: Mark[], more: boolean}>}
 */
async function chosenHits(which, state) {
  if (which === "marked" || which === "right") {
    const all = await marks.all();
    return { hits: all.filter((hit) => which === "marked" || hit.mark === which), more: false };
  }
  if (!state.q.trim()) return { hits: [], more: false };
  const { hits, more } = await api.search(state, { limit: MAX_HITS });
  return { hits: hits.map((hit) => ({ ...hit, mark: marks.of(hit) })), more };
}

/**
 * @param {string} which
 * @param {string} format
 */
async function exportHits(which, format) {
  const state = urlState.current();
  if (which === "likely") state.min = 100 * LIKELY;
  notice.show("Exporting…");
  const { hits, more } = await chosenHits(which, state);
  if (hits.length === 0) return notice.show("There are no such hits, so nothing was exported.");
  if (more && which === "likely" && format !== "json") {
    const name = await download(
      `api/search/export?${parameters({ format, ...api.queryParameters(state) })}`,
    );
    return notice.show(`Exported all likely hits as ${name}.`);
  }
  const name =
    format === "json"
      ? save(new File([JSON.stringify({ hits }, null, 2)], "hits.json"))
      : await download(`api/export?${parameters({ format })}`, withBody("POST", { hits }));
  notice.show(`Exported ${more ? "the best " : ""}${count(hits.length, "hit")} as ${name}.`);
}

onSubmit(form, () => {
  form.closest("details")?.removeAttribute("open");
  const which = byId("export-which", HTMLSelectElement).value;
  notice.attempt("Cannot export", () =>
    exportHits(which, byId("export-format", HTMLSelectElement).value),
  );
});

// Only the marks in this browser can be cleared at once. Those on the server are also colleagues'.
server.watch(() => (byId("clear-marks", HTMLButtonElement).hidden = server.allows.annotate));
onClick("clear-marks", () => {
  const marked = browserMarks.all();
  if (marked.length === 0) return notice.show("No hits are marked.");
  if (!confirm(`Clear ${count(marked.length, "mark")}, from all searches?`)) return;
  marked.forEach((hit) => browserMarks.set(hit, ""));
  refreshMarks();
});
