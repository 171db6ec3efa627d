// Ties the open transcript to the sound: it marks the word being said, keeps it on the screen, and
// moves the sound to a word that is clicked or reached by the arrow keys.
import { byId, onClick } from "../shared/dom.js";
import { Player } from "../shared/player.js";
import * as urlState from "../shared/url-state.js";
import { sentenceAround } from "../shared/words.js";

/** After the reader scrolls, the text stays where they put it for this long. */
const HANDS_OFF_MILLIS = 3000;

const box = byId("transcript", HTMLElement);
const back = byId("to-sound", HTMLButtonElement);

export const player = new Player();

/** @type {import("./transcript.js").Transcript | undefined} */
export let transcript;

/** @type {import("./transcript.js").ShownWord | undefined} the word being said */
let now;

/** @type {import("./transcript.js").ShownWord | undefined} where a selection by keyboard began */
let anchor;
let channel = 0;
let lastScrolled = -Infinity;

/** Whether the word being said was on the screen when it was last looked at. */
let following = true;

const sight = new IntersectionObserver((entries) => {
  following = entries[entries.length - 1].isIntersecting;
  back.hidden = following || !player.playing || box.hidden;
});

/** @param {import("./transcript.js").Transcript | undefined} opened */
export function open(opened) {
  transcript = opened;
  markWord();
}

function markWord() {
  const word = transcript?.wordAt(player.time, channel);
  if (word === now) return false;
  now?.node.classList.remove("now");
  sight.disconnect();
  now = word;
  if (!now) return false;
  channel = now.channel;
  now.node.classList.add("now");
  sight.observe(now.node);
  return true;
}

/**
 * Scrolls if the word being said is not in the middle part of the screen.
 * @param {ScrollBehavior} behavior
 */
export function reveal(behavior = "instant") {
  if (box.hidden) return;
  if (!now) return window.scrollTo(0, 0);
  const { top } = now.node.getBoundingClientRect();
  const above = byId("reading-tools", HTMLElement).getBoundingClientRect().bottom;
  const below = byId("player", HTMLElement).getBoundingClientRect().top;
  if (top < above || top > below - 0.2 * (below - above))
    now.node.scrollIntoView({ block: "center", behavior });
}

/**
 * Moves the sound, the text and the address to a moment.
 * @param {number} time
 * @param {number} onChannel
 */
export function goTo(time, onChannel = channel) {
  channel = onChannel;
  player.seek(time);
  reveal();
  remember();
}

export function remember() {
  if (urlState.current().recording !== transcript?.recording.id) return;
  urlState.replace({ t: player.time, end: 0, channel });
  transcript.highlight("cited", []);
}

/** Returns the selected words, or else the sentence being said. */
export function chosenWords() {
  if (!transcript || box.hidden) return [];
  const selected = transcript.selected();
  const word = now ?? transcript.words[0];
  if (selected.length || !word) return selected;
  return sentenceAround(transcript.channels[word.channel], [word]);
}

/**
 * @param {import("./transcript.js").ShownWord | undefined} word
 * @param {boolean} selecting
 */
function stepTo(word, selecting) {
  if (!word) return;
  const selection = getSelection();
  if (!selecting || selection?.isCollapsed) anchor = now;
  if (selecting) player.pause();
  goTo(word.start, word.channel);
  if (!selecting || !anchor) return selection?.removeAllRanges();
  const [first, last] = word.start < anchor.start ? [word, anchor] : [anchor, word];
  selection?.setBaseAndExtent(first.node, 0, last.node, 1);
}

/** The step to the word on the right of the one being said. */
export function rightwards() {
  return now?.node.closest("[dir=rtl]") ? -1 : 1;
}

/**
 * @param {number} step
 * @param {boolean} selecting
 */
export function stepWord(step, selecting) {
  const words = transcript?.words ?? [];
  // The first press with Shift selects the word itself.
  const starts = selecting && getSelection()?.isCollapsed;
  stepTo(now ? words[words.indexOf(now) + (starts ? 0 : step)] : words[0], selecting);
}

/**
 * @param {number} step
 * @param {boolean} selecting
 */
export function stepParagraph(step, selecting) {
  const all = [...box.querySelectorAll(".words:not(:empty)")];
  const next = all[all.findIndex((paragraph) => now && paragraph.contains(now.node)) + step];
  stepTo(transcript?.wordOf(next?.firstChild ?? null), selecting);
}

player.addEventListener("time", () => {
  if (!markWord() || !player.playing || !following) return;
  const busy = box.querySelector("form") || !getSelection()?.isCollapsed;
  if (busy || performance.now() - lastScrolled < HANDS_OFF_MILLIS) return;
  reveal(matchMedia("(prefers-reduced-motion)").matches ? "instant" : "smooth");
});

for (const type of ["wheel", "touchmove"])
  window.addEventListener(type, () => (lastScrolled = performance.now()), { passive: true });

box.addEventListener("click", ({ target, detail }) => {
  // The first click of a double click has started the sound, but the reader meant to select.
  if (detail > 1) return player.pause();
  const word = getSelection()?.isCollapsed && transcript?.wordOf(target);
  if (!word) return;
  channel = word.channel;
  lastScrolled = performance.now();
  player.seek(word.start);
  player.play();
  remember();
});

onClick("to-sound", () => {
  reveal();
  box.focus({ preventScroll: true });
});
