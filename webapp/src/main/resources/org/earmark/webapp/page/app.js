// Shows the view that the address names.
import * as collections from "./collections/collections.js";
import * as library from "./library/library.js";
import "./library/transcription.js";
import "./library/uploads.js";
import * as marks from "./notes/marks.js";
import * as notes from "./notes/overview.js";
import * as recording from "./recording/recording.js";
import "./search/exports.js";
import "./search/keys.js";
import * as search from "./search/search.js";
import "./search/voice.js";
import * as clips from "./shared/clips.js";
import { byId } from "./shared/dom.js";
import { count, length } from "./shared/format.js";
import { mayDiscard } from "./shared/forms.js";
import * as notice from "./shared/notice.js";
import { silence } from "./shared/player.js";
import * as server from "./shared/server.js";
import * as urlState from "./shared/url-state.js";

/** @type {Record<string, {show: (state: State, entered: boolean) => unknown}>} */
const VIEWS = { search, recording, collections, notes, library };

let shown = "";

function showView() {
  const state = urlState.current();
  const entered = state.view !== shown;
  for (const name of Object.keys(VIEWS)) {
    byId(`${name}-view`, HTMLElement).hidden = name !== state.view;
    const tab = document.getElementById(`to-${name}`);
    if (tab) tab.ariaCurrent = name === state.view ? "page" : null;
    if (tab && name === state.view) document.title = `${tab.textContent} – Earmark`;
  }
  if (entered && shown) {
    silence();
    clips.stop();
    window.scrollTo(0, 0);
    byId("main", HTMLElement).focus({ preventScroll: true });
  }
  document.body.dataset.view = shown = state.view;
  VIEWS[state.view].show(state, entered);
}

// Links between views do not load the page again.
document.addEventListener("click", (event) => {
  const link = event.target instanceof Element && event.target.closest("a");
  if (!link || link.pathname !== location.pathname || link.download) return;
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  notice.hide();
  if (link.closest("#recording-view") && link.search.includes("recording=")) urlState.go(link.href);
  else if (mayDiscard()) urlState.go(link.href);
});

document.addEventListener("keydown", ({ key }) => {
  if (key !== "Escape") return;
  silence();
  clips.stop();
  for (const menu of document.querySelectorAll("details.menu[open]")) {
    if (menu.matches(":focus-within")) menu.querySelector("summary")?.focus();
    menu.removeAttribute("open");
  }
});

document.addEventListener("pointerdown", ({ target }) => {
  for (const menu of document.querySelectorAll("details.menu[open]"))
    if (target instanceof Node && !menu.contains(target)) menu.removeAttribute("open");
});

// Messages and focused rows stay clear of the fixed bars, whose heights depend on the width.
const bars = [byId("hit-bar", HTMLElement), byId("player", HTMLElement)];
const tools = byId("reading-tools", HTMLElement);
const barObserver = new ResizeObserver(() => {
  const height = Math.max(...bars.map((bar) => bar.offsetHeight));
  const top = tools.offsetHeight && tools.offsetHeight + parseFloat(getComputedStyle(tools).top);
  document.documentElement.style.setProperty("--bar", `${height}px`);
  document.documentElement.style.setProperty("--top", `${top}px`);
});
[...bars, tools].forEach((bar) => barObserver.observe(bar));

server.watch(({ recordings, seconds, read_only }) => {
  const size = recordings
    ? `${count(recordings, "recording")}, ${length(seconds)}`
    : "No recordings yet";
  byId("library-summary", HTMLElement).textContent = read_only ? `${size}. Read-only` : size;
  for (const node of document.querySelectorAll("[data-needs]")) {
    const change = /** @type {keyof typeof server.allows} */ (node.getAttribute("data-needs"));
    node.toggleAttribute("hidden", !server.allows[change]);
  }
  for (const node of document.querySelectorAll(".refusal")) node.textContent = server.refusal;
});

server.poll();
server.ready.then(marks.importFromBrowser);
urlState.watch(showView);
