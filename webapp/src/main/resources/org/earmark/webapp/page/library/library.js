// The library view: sorts, filters and pages through the recordings, and lists the failed files.
import * as api from "../shared/api.js";
import { StatusLine, byId, element, linkButton, onClick, redraw } from "../shared/dom.js";
import { clock, count } from "../shared/format.js";
import { LatestRequest } from "../shared/http.js";
import { FOREIGN_ADVICE, isolated, unlessEnglish } from "../shared/languages.js";
import * as notice from "../shared/notice.js";
import * as server from "../shared/server.js";
import * as urlState from "../shared/url-state.js";
import * as queue from "./queue.js";

const PAGE_SIZE = 50;
const TYPING_PAUSE_MILLIS = 300;

const status = new StatusLine(byId("library-count", HTMLElement));
const name = byId("library-name", HTMLInputElement);
const where = byId("library-where", HTMLInputElement);
const kind = byId("library-state", HTMLSelectElement);
const sort = byId("library-sort", HTMLSelectElement);
const reverse = byId("library-reverse", HTMLInputElement);
const pageNumber = byId("library-page", HTMLInputElement);
const headings = [...document.querySelectorAll("th[data-sort]")];
const request = new LatestRequest();

let timer = 0;

/** @param {Recording} recording */
function remove({ id, title }) {
  const kept = "Its marks, notes and corrections are kept, and return if it is indexed again.";
  if (!confirm(`Remove “${title}” from the index? ${kept}`)) return;
  notice.attempt("Cannot remove the recording", async () => {
    notice.show((await api.remove(id)).detail);
    await server.poll();
  });
}

/** @param {Recording} recording */
function row(recording) {
  const { id, name, title, date, seconds, channels, transcribed, metadata, warnings } = recording;
  const about = [
    ...[unlessEnglish(recording.languages)].filter(Boolean),
    ...(name === title ? [] : [name]),
    ...(channels > 1 ? [count(channels, "channel")] : []),
    ...Object.entries(metadata)
      .filter(([field]) => field !== "title" && field !== "date")
      .map(([field, value]) => `${field}: ${value}`),
  ];
  const share = transcribed >= 1 ? "Done" : `${Math.floor(100 * transcribed)}%`;
  return element(
    "tr",
    {},
    element(
      "td",
      {},
      element(
        "a",
        { href: urlState.address({ recording: id }), "data-key": id, dir: "auto" },
        title,
      ),
      element("div", { class: "quiet clamped" }, about.map(isolated).join(" · ")),
      recording.foreign ? element("div", { class: "quiet error" }, FOREIGN_ADVICE) : "",
      ...warnings.map((warning) => element("div", { class: "quiet error" }, `Warning: ${warning}`)),
    ),
    element("td", { class: "date" }, date),
    element("td", { class: "number" }, clock(seconds)),
    element("td", { class: "number share" }, transcribed > 0 ? share : ""),
    element(
      "td",
      { class: "number" },
      server.allows.remove ? linkButton("Remove", () => remove(recording), `Remove ${title}`) : "",
    ),
  );
}

/**
 * @param {number} page
 * @param {number} pages
 */
function showPages(page, pages) {
  byId("library-pages", HTMLElement).hidden = pages <= 1;
  byId("library-previous", HTMLButtonElement).disabled = page === 1;
  byId("library-next", HTMLButtonElement).disabled = page >= pages;
  byId("library-page-count", HTMLElement).textContent = pages.toLocaleString("en");
  if (!pageNumber.matches(":focus")) Object.assign(pageNumber, { max: pages, value: page });
}

async function list() {
  const { name, where, state, sort, order, page } = urlState.current();
  const signal = request.start();
  const chosen = {
    name,
    filter: where.trim() || undefined,
    state: state || undefined,
    sort,
    order,
  };
  try {
    const [{ total, recordings, warnings }] = await Promise.all([
      api.recordings({ ...chosen, offset: (page - 1) * PAGE_SIZE, limit: PAGE_SIZE }, signal),
      server.ready,
    ]);
    if (signal.aborted || urlState.current().view !== "library") return;
    const pages = Math.max(Math.ceil(total / PAGE_SIZE), 1);
    if (page > pages) {
      urlState.replace({ page: pages });
      return list();
    }
    redraw(byId("recordings", HTMLElement), recordings.map(row));
    status.show([`${count(total, "recording")}.`, ...warnings].join(" "));
    showPages(page, pages);
  } catch (error) {
    if (!signal.aborted) status.showError("Cannot list the recordings", error);
  }
}

function listFailures() {
  notice.attempt("Cannot list the failed files", async () => {
    const { total, failures } = await api.failures();
    byId("failed", HTMLElement).hidden = total === 0;
    const shown = total > failures.length ? ` (the first ${failures.length} are shown)` : "";
    byId("failed-total", HTMLElement).textContent =
      `${count(total, "file")} could not be read${shown}`;
    byId("failures", HTMLElement).replaceChildren(
      ...failures.map(({ name, cause }) =>
        element("tr", {}, element("td", {}, name), element("td", {}, cause)),
      ),
    );
  });
}

/**
 * @param {State} state
 * @param {boolean} entered whether another view was shown before
 */
export function show(state, entered) {
  byId("to-library", HTMLAnchorElement).href = urlState.link({});
  if (name.value !== state.name) name.value = state.name;
  if (where.value !== state.where) where.value = state.where;
  kind.value = state.state;
  sort.value = state.sort;
  reverse.checked = state.order === "desc";
  for (const heading of headings) {
    const sorted = heading.getAttribute("data-sort") === state.sort;
    heading.ariaSort = sorted ? `${state.order}ending` : null;
  }
  list();
  if (!entered) return;
  listFailures();
  server.ready.then(queue.show);
}

/** @param {number} page */
function goToPage(page) {
  urlState.go(urlState.link({ page }));
  byId("library-filters", HTMLElement).scrollIntoView({ block: "nearest" });
}

for (const input of [name, where]) {
  input.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      if (urlState.current().view !== "library") return;
      urlState.search({ name: name.value, where: where.value }, { transient: true });
    }, TYPING_PAUSE_MILLIS);
  });
}
for (const heading of headings) {
  heading.querySelector("button")?.addEventListener("click", () => {
    const order = heading.ariaSort === "ascending" ? "desc" : "asc";
    urlState.search({ sort: heading.getAttribute("data-sort") ?? "", order });
  });
}
kind.addEventListener("change", () => urlState.search({ state: kind.value }));
sort.addEventListener("change", () => urlState.search({ sort: sort.value, order: "asc" }));
reverse.addEventListener("change", () =>
  urlState.search({ order: reverse.checked ? "desc" : "asc" }),
);
pageNumber.addEventListener("change", () => goToPage(pageNumber.valueAsNumber || 1));
onClick("library-previous", () => goToPage(urlState.current().page - 1));
onClick("library-next", () => goToPage(urlState.current().page + 1));

server.watch(({ fields }, indexChanged) => {
  const offered = [...sort.options].map((option) => option.value);
  const added = fields.filter((field) => !offered.includes(field));
  sort.append(...added.map((field) => new Option(field, field)));
  const state = urlState.current();
  if (state.view !== "library") return;
  if (added.length) sort.value = state.sort;
  queue.show();
  if (!indexChanged) return;
  list();
  listFailures();
});
