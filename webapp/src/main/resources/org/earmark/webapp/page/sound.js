// One sound at a time: a hit's clip, or a whole recording in the player at the foot of the page.
import * as api from "./api.js";
import { byId } from "./dom.js";

const bar = byId("whole", HTMLElement);
const title = byId("whole-name", HTMLElement);
const audio = byId("whole-audio", HTMLAudioElement);
const pauseWhole = () => audio.pause();

let pauseCurrent = () => {};

export function stop() {
  pauseCurrent();
}

/** @param {() => void} pause stops the sound that is about to start */
export function claim(pause) {
  if (pause !== pauseCurrent) pauseCurrent();
  pauseCurrent = pause;
}

/**
 * An audio element does not pass on why the server refused, so this asks again.
 * @param {string} url
 * @param {unknown} otherwise
 */
export function reason(url, otherwise) {
  return api.call(url, { headers: { Range: "bytes=0-99" } }).then(
    () => otherwise,
    (problem) => problem,
  );
}

/**
 * @param {string} id
 * @param {string} name
 * @param {number} channel
 * @param {number} seconds
 */
export async function playWhole(id, name, channel, seconds) {
  const url = `api/recordings/${encodeURIComponent(id)}/audio?channel=${channel}`;
  bar.hidden = false;
  title.textContent = name;
  audio.src = `${url}#t=${seconds.toFixed(2)}`;
  try {
    await audio.play();
  } catch (error) {
    if (error instanceof DOMException && error.name === "AbortError") return;
    title.textContent = `Cannot play: ${(await reason(url, error)).message}`;
  }
}

audio.addEventListener("play", () => claim(pauseWhole));
byId("whole-close", HTMLButtonElement).addEventListener("click", () => {
  audio.pause();
  bar.hidden = true;
});
