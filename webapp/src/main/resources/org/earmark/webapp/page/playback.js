// Ensures that only one thing plays at a time: a hit's clip, or a full recording in the player at
// the bottom of the page.
import * as api from "./api.js";
import { byId } from "./dom.js";

const bar = byId("player", HTMLElement);
const title = byId("player-name", HTMLElement);
const audio = byId("player-audio", HTMLAudioElement);
const pauseRecording = () => audio.pause();

let pauseCurrent = () => {};

export function stop() {
  pauseCurrent();
}

/**
 * Pauses whatever is playing, so that other audio can start.
 * @param {() => void} pause pauses the audio that is about to start
 */
export function claim(pause) {
  if (pause !== pauseCurrent) pauseCurrent();
  pauseCurrent = pause;
}

/**
 * Finds out why audio failed to load. An audio element does not expose the server's error message,
 * so this repeats the request. Returns `fallback` if that request succeeds.
 * @param {string} url
 * @param {unknown} fallback
 */
export function failureCause(url, fallback) {
  return api.call(url, { headers: { Range: "bytes=0-99" } }).then(
    () => fallback,
    (problem) => problem,
  );
}

/**
 * @param {string} id
 * @param {string} name
 * @param {number} channel
 * @param {number} seconds
 */
export async function playRecording(id, name, channel, seconds) {
  const url = `api/recordings/${encodeURIComponent(id)}/audio?channel=${channel}`;
  bar.hidden = false;
  title.textContent = name;
  audio.src = `${url}#t=${seconds.toFixed(2)}`;
  try {
    await audio.play();
  } catch (error) {
    if (error instanceof DOMException && error.name === "AbortError") return;
    title.textContent = `Cannot play: ${(await failureCause(url, error)).message}`;
  }
}

audio.addEventListener("play", () => claim(pauseRecording));
byId("player-close", HTMLButtonElement).addEventListener("click", () => {
  audio.pause();
  bar.hidden = true;
});
