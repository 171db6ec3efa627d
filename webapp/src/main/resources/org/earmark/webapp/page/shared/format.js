/**
 * Formats a position in a recording: 1:02.34, or 1:02:03.45 from the first hour on.
 * @param {number} seconds
 */
export function timestamp(seconds) {
  const hundredths = Math.round(seconds * 100);
  const minutes = Math.floor(hundredths / 6000);
  const rest = ((hundredths % 6000) / 100).toFixed(2).padStart(5, "0");
  return minutes < 60
    ? `${minutes}:${rest}`
    : `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}:${rest}`;
}

/**
 * @param {number} number
 * @param {string} noun
 */
export function count(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

/** @param {number} seconds */
export function length(seconds) {
  if (seconds < 90) return count(Math.round(seconds), "second");
  if (seconds < 5400) return count(Math.round(seconds / 60), "minute");
  return count(Math.round(seconds / 360) / 10, "hour");
}

/**
 * Formats a probability as a percentage, capped at 99% because no hit is certain.
 * @param {number} probability
 */
export function percent(probability) {
  return `${Math.min(Math.round(probability * 100), 99)}%`;
}

/**
 * Formats a position to the second: 1:02, or 1:02:03.
 * @param {number} seconds
 */
export function clock(seconds) {
  return timestamp(Math.floor(seconds)).slice(0, -3);
}

/**
 * Reads a position such as 62.5, 1:02.5 or 1:02:03.
 * @param {string} text
 * @returns {number} NaN if it is not one
 */
export function parseTime(text) {
  if (!/^\d+(:[0-5]?\d){0,2}(\.\d+)?$/.test(text.trim())) return NaN;
  return text.split(":").reduce((seconds, part) => 60 * seconds + Number(part), 0);
}

/**
 * Says who made a change, and on which day.
 * @param {{author?: string, modified?: string}} change
 */
export function byline({ author, modified }) {
  const day = modified && new Date(modified).toLocaleDateString("en-GB", { dateStyle: "medium" });
  return [author, day].filter(Boolean).join(", ");
}

/** From this confidence on, a hit is more likely right than wrong. */
export const LIKELY = 0.5;

/** @param {number} probability */
export function confidence(probability) {
  return `${percent(probability)} ${probability >= LIKELY ? "likely" : "unsure"}`;
}
