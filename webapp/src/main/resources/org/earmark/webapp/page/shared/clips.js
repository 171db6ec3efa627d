// Plays hits and passages in lists. A video's picture floats above the list while it plays.
import * as api from "./api.js";
import { button, byId } from "./dom.js";
import { clock } from "./format.js";
import * as notice from "./notice.js";
import { Player } from "./player.js";

const LEAD_SECONDS = 1;
const TAIL_SECONDS = 1.5;

export const player = new Player();

const frame = byId("clip", HTMLElement);
frame.append(player.picture);

/** @type {{control: HTMLElement, then?: () => void} | undefined} */
let current;

/** @type {RecordingDetails | undefined} */
let recording;

/**
 * Widens a hit by enough speech to recognise it.
 * @param {Place & {recording_seconds?: number}} hit
 * @returns {Place}
 */
export function around({ recording_id, channel, start, end, recording_seconds = Infinity }) {
  return {
    recording_id,
    channel,
    start: Math.max(start - LEAD_SECONDS, 0),
    end: Math.min(end + TAIL_SECONDS, recording_seconds),
  };
}

export function stop() {
  if (current) current.control.ariaPressed = "false";
  current = undefined;
  frame.hidden = true;
  player.pause();
}

/**
 * @param {Place} place
 * @param {HTMLElement} control is shown as pressed while the place plays
 * @param {() => void} [then] is called if it plays to its end
 */
export async function play(place, control, then) {
  stop();
  const request = (current = { control, then });
  control.ariaPressed = "true";
  try {
    const details =
      recording?.id === place.recording_id ? recording : await api.recording(place.recording_id);
    if (current !== request) return;
    recording = details;
    player.load(details, place.channel, { clip: place });
    player.seek(place.start);
    current = request;
    control.ariaPressed = "true";
    frame.hidden = false;
    player.play(place.end);
  } catch (error) {
    stop();
    notice.error("Cannot play", error);
  }
}

/**
 * @param {Place} place what to play
 * @param {number} time the time that names it
 */
export function playButton(place, time = place.start) {
  const toggle = () => (made.ariaPressed === "true" ? stop() : play(place, made));
  const made = button("", toggle, {
    class: "play",
    "aria-label": `Play ${clock(time)}`,
    "aria-pressed": "false",
  });
  return made;
}

player.addEventListener("state", () => {
  if (current) current.control.ariaPressed = String(player.playing);
  frame.hidden = !player.playing;
});
player.addEventListener("done", () => {
  const then = current?.then;
  stop();
  then?.();
});
