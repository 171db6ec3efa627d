import * as api from "./api.js";
import { clock, count, length, percent } from "./format.js";

/** A hit from this confidence on is more likely right than wrong. */
const LIKELY = 0.5;

/** What a search shows at first, and after each press of the button below the hits. */
const DEPTHS = [
  { limit: 50, minConfidence: 0.1 },
  { limit: 200, minConfidence: 0.005 },
  { limit: 1000, minConfidence: 0.005 },
  { limit: 5000, minConfidence: 0.005 },
];

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} kind
 * @param {ParentNode} [root]
 * @returns {T}
 */
function find(selector, kind, root = document) {
  const element = root.querySelector(selector);
  if (!(element instanceof kind)) throw new Error(`the page lacks ${selector}`);
  return element;
}

const input = find("#query", HTMLInputElement);
const message = find("#message", HTMLElement);
const heard = find("#heard", HTMLElement);
const list = find("#hits", HTMLOListElement);
const more = find("#more", HTMLButtonElement);
const player = find("#player", HTMLAudioElement);
const greeting = message.textContent ?? "";

let running = new AbortController();
let depth = 0;

/** @type {HTMLButtonElement | undefined} */
let playing;

/** @param {string} text */
function say(text) {
  message.textContent = text;
  message.classList.remove("error");
}

/**
 * @param {string} what
 * @param {unknown} error
 */
function complain(what, error) {
  message.textContent = `${what}: ${error instanceof Error ? error.message : error}`;
  message.classList.add("error");
}

function stop() {
  player.pause();
  playing?.setAttribute("aria-pressed", "false");
  playing = undefined;
}

/**
 * @param {HTMLButtonElement} button
 * @param {api.Hit} hit
 */
async function toggle(button, hit) {
  const again = playing === button;
  stop();
  if (again) return;
  playing = button;
  button.setAttribute("aria-pressed", "true");
  player.src = api.clipUrl(hit);
  try {
    await player.play();
  } catch (error) {
    if (playing !== button) return;
    stop();
    // The audio element does not pass on the server's reason, so ask for it.
    const reason = await api.get(api.clipUrl(hit)).then(() => error, (problem) => problem);
    complain("Cannot play", reason);
  }
}

/** @param {api.Hit} hit */
function row(hit) {
  const item = document.importNode(find("#hit", HTMLTemplateElement).content, true);
  const button = find("button", HTMLButtonElement, item);
  const channel = hit.channel > 0 ? `, channel ${hit.channel}` : "";
  find(".recording", HTMLElement, item).textContent = hit.recording + channel;
  find(".time", HTMLElement, item).textContent = clock(hit.start);
  find(".confidence", HTMLElement, item).textContent = percent(hit.confidence);
  find("meter", HTMLMeterElement, item).value = hit.confidence;
  button.classList.toggle("unlikely", hit.confidence < LIKELY);
  button.addEventListener("click", () => toggle(button, hit));
  return item;
}

/**
 * @param {string} query
 * @param {api.Answer} answer
 */
function show(query, answer) {
  const { hits, pronunciations, warnings } = answer;
  const full = hits.length === DEPTHS[depth].limit;
  const likely = hits.filter((hit) => hit.confidence >= LIKELY).length;
  const found = hits.length
    ? `${full ? "The best " : ""}${count(hits.length, "hit")} for “${query}”, ${likely} likely.`
    : `No hits for “${query}”.`;
  say([found, ...warnings].join(" "));
  const guessed = pronunciations.some((way) => way.source === "spelling");
  heard.textContent =
    `Listened for ${pronunciations.map((way) => way.phonemes).join(", ")}` +
    (guessed ? " (guessed from the spelling)" : "");
  list.replaceChildren(...hits.map(row));
  more.hidden = depth + 1 === DEPTHS.length || (depth > 0 && !full);
  more.textContent = full ? "Show more hits" : "Show weaker hits";
}

function clear() {
  heard.textContent = "";
  list.replaceChildren();
  more.hidden = true;
}

/**
 * Runs the search that the address names.
 * @param {number} wanted an index into DEPTHS
 */
async function run(wanted) {
  const query = new URLSearchParams(location.search).get("q") ?? "";
  running.abort();
  running = new AbortController();
  const { signal } = running;
  stop();
  depth = wanted;
  input.value = query;
  document.title = query ? `${query} – Earmark` : "Earmark";
  if (depth === 0) clear();
  say(query ? "Searching…" : greeting);
  if (!query) return;
  try {
    const { limit, minConfidence } = DEPTHS[depth];
    show(query, await api.search(query, limit, minConfidence, signal));
  } catch (error) {
    if (signal.aborted) return;
    clear();
    complain("Cannot search", error);
  }
}

find("#form", HTMLFormElement).addEventListener("submit", (event) => {
  event.preventDefault();
  history.pushState(null, "", `?${new URLSearchParams({ q: input.value })}`);
  run(0);
});
more.addEventListener("click", () => run(Math.min(depth + 1, DEPTHS.length - 1)));
player.addEventListener("ended", stop);
window.addEventListener("popstate", () => run(0));

run(0);
api.status().then(
  ({ recordings, seconds }) => {
    find("#archive", HTMLElement).textContent = recordings
      ? `${count(recordings, "recording")}, ${length(seconds)}`
      : "No recordings are indexed yet";
  },
  (error) => complain("Cannot read the index", error),
);
