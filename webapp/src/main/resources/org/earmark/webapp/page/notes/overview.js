// The Notes view: the notes and marks of the whole archive.
import * as clips from "../shared/clips.js";
import { byId, element, facts, linkButton, onClick } from "../shared/dom.js";
import { byline, clock } from "../shared/format.js";
import * as notice from "../shared/notice.js";
import * as server from "../shared/server.js";
import * as urlState from "../shared/url-state.js";
import * as marks from "./marks.js";
import { listNotes, noteCard } from "./notes.js";

const PAGE_SIZE = 50;

/** @param {Place & {recording: string, title?: string}} place */
function placeLink(place) {
  const text = `${place.title ?? place.recording} at ${clock(place.start)}`;
  return element("a", { href: urlState.placeAddress(place) }, text);
}

/** @param {Mark} mark */
function markRow(mark) {
  const search = element("a", { href: urlState.address({ q: mark.query }) }, mark.query);
  const verdict = element("strong", { class: "verdict" }, `Marked ${mark.mark}`);
  const about = facts(placeLink(mark), element("span", {}, verdict, " for ", search), byline(mark));
  const clear = async () => {
    await marks.set(mark, "");
    document.dispatchEvent(new Event("marks-changed"));
  };
  about.append(
    linkButton("Clear", clear, `Clear the mark for ${mark.query} at ${clock(mark.start)}`),
  );
  return element(
    "li",
    { class: "hit", "data-mark": mark.mark },
    clips.playButton(clips.around(mark), mark.start),
    element("p", { class: "spoken", dir: "auto" }, mark.context || mark.query),
    about,
  );
}

/**
 * Connects a list to its count and its button for more, and returns what loads it again.
 * @param {string} name
 * @param {(offset: number) => Promise<{total: number, rows: Node[]}>} fetchPage
 */
function pagedList(name, fetchPage) {
  const list = byId(`all-${name}`, HTMLElement);
  /** @param {number} offset */
  const load = (offset) =>
    notice.attempt(`Cannot list the ${name}`, async () => {
      const { total, rows } = await fetchPage(offset);
      list.replaceChildren(...[...list.children].slice(0, offset), ...rows);
      byId(`${name}-total`, HTMLElement).textContent = total ? total.toLocaleString("en") : "";
      byId(`no-${name}`, HTMLElement).hidden = total > 0;
      byId(`more-${name}`, HTMLElement).hidden = list.children.length >= total;
    });
  const reload = () => urlState.current().view === "notes" && load(0);
  onClick(`more-${name}`, () => load(list.children.length));
  document.addEventListener(`${name}-changed`, reload);
  return reload;
}

const lists = [
  pagedList("notes", async (offset) => {
    const { total, notes } = await listNotes({ offset, limit: PAGE_SIZE });
    return { total, rows: notes.map((note) => element("li", {}, noteCard(note, placeLink(note)))) };
  }),
  pagedList("marks", async (offset) => {
    const page = await marks.page(offset, PAGE_SIZE);
    return { total: page.total, rows: page.marks.map(markRow) };
  }),
];

export async function show() {
  await server.ready;
  lists.forEach((reload) => reload());
}
