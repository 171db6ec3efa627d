// The player at the bottom of a recording's page: its buttons, and the whole waveform.
import * as api from "../shared/api.js";
import { byId, element, onClick } from "../shared/dom.js";
import { LIKELY, clock } from "../shared/format.js";
import * as preferences from "../shared/preferences.js";
import { bars, cover } from "../shared/waveform.js";
import * as reader from "./reader.js";
import { player } from "./reader.js";

export const SKIP_SECONDS = 5;
const PIXELS_IN_BAR = 3;
const MAX_CHANNELS_DRAWN = 4;

const play = byId("play", HTMLButtonElement);
const position = byId("position", HTMLInputElement);
const elapsed = byId("elapsed", HTMLElement);
const speed = byId("speed", HTMLSelectElement);
const channels = byId("channels", HTMLSelectElement);
const levels = byId("levels", HTMLElement);
const cursor = byId("position-cursor", HTMLElement);

/** @type {RecordingDetails | undefined} */
let recording;

const whole = () => ({ start: 0, end: recording?.seconds ?? 1 });

export function toggle() {
  if (!player.playing) return player.play();
  player.pause();
  reader.remember();
}

/** @param {number} seconds */
export function skip(seconds) {
  reader.goTo(player.time + seconds);
}

function load() {
  if (!recording) return;
  const channel = channels.value === "all" ? "all" : Number(channels.value);
  // A video element cannot play one channel alone.
  player.load(recording, channel, { soundOnly: recording.channels > 1 && channel !== "all" });
}

/**
 * @param {RecordingDetails} opened
 * @param {AbortSignal} signal
 */
export async function open(opened, signal) {
  recording = opened;
  const numbers = Array.from(
    { length: opened.channels },
    (_, i) => new Option(`Channel ${i}`, `${i}`),
  );
  channels.replaceChildren(
    ...(opened.channels > 1 ? [new Option("All channels", "all")] : []),
    ...numbers,
  );
  channels.hidden = opened.channels === 1;
  position.max = String(opened.seconds);
  byId("total", HTMLElement).textContent = clock(opened.seconds);
  load();
  levels.replaceChildren();
  const points = Math.max(Math.round(levels.clientWidth / PIXELS_IN_BAR), 100);
  try {
    const drawn = await api.waveform(opened.id, { points }, signal);
    levels.replaceChildren(...drawn.channels.slice(0, MAX_CHANNELS_DRAWN).map(bars));
  } catch {
    if (!signal.aborted)
      levels.append(element("span", { class: "quiet" }, "The waveform cannot be read."));
  }
}

/**
 * Marks places above the waveform. They repeat lists that the keyboard can reach.
 * @param {"hits" | "notes"} kind
 * @param {(Span & {confidence?: number})[]} places
 * @param {(index: number) => void} visit
 */
export function showTicks(kind, places, visit) {
  const ticks = places.map(({ start, confidence = 1 }, i) => {
    const tick = element("span", {
      class: confidence < LIKELY ? "unlikely" : "",
      title: clock(start),
    });
    tick.style.left = `${(100 * start) / whole().end}%`;
    tick.addEventListener("click", () => visit(i));
    return tick;
  });
  byId(`${kind}-ticks`, HTMLElement).replaceChildren(...ticks);
}

player.addEventListener("state", () => (play.ariaPressed = String(player.playing)));
player.addEventListener("time", () => {
  const { time } = player;
  cover(cursor, { start: 0, end: time }, whole());
  if (elapsed.textContent === clock(time)) return;
  elapsed.textContent = position.ariaValueText = clock(time);
  position.valueAsNumber = time;
});

position.addEventListener("input", () => reader.goTo(position.valueAsNumber));
position.addEventListener("pointermove", ({ offsetX }) => {
  position.title = clock(Math.max(offsetX / position.clientWidth, 0) * whole().end);
});
onClick("play", toggle);
onClick("rewind", () => skip(-SKIP_SECONDS));
onClick("forward", () => skip(SKIP_SECONDS));
channels.addEventListener("change", () => {
  const { time, playing } = player;
  load();
  player.seek(time);
  if (playing) player.play();
});

speed.value = preferences.get("speed") || "1";
player.speed = Number(speed.value) || 1;
speed.addEventListener("change", () => {
  preferences.set("speed", speed.value);
  player.speed = Number(speed.value);
});
byId("picture", HTMLElement).append(player.picture);
