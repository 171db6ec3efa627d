/**
 * @typedef {object} Hit
 * @property {string} recording
 * @property {string} recording_id
 * @property {number} channel
 * @property {number} start
 * @property {number} end
 * @property {number} confidence
 *
 * @typedef {object} Answer
 * @property {{phonemes: string, source: string}[]} pronunciations
 * @property {string[]} warnings
 * @property {Hit[]} hits
 */

/**
 * Fetches a route, and turns a failure into an error that can be shown.
 * @param {string} url
 * @param {AbortSignal} [signal]
 */
export async function get(url, signal) {
  const response = await fetch(url, { signal }).catch(() => {
    throw new Error("the server does not answer. Is earmark serve still running?");
  });
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new Error(problem.detail ?? response.statusText);
  }
  return response;
}

/**
 * @param {string} query
 * @param {number} limit
 * @param {number} minConfidence
 * @param {AbortSignal} signal
 * @returns {Promise<Answer>}
 */
export async function search(query, limit, minConfidence, signal) {
  const parameters = new URLSearchParams({
    q: query,
    limit: String(limit),
    min_confidence: String(minConfidence),
  });
  return (await get(`api/search?${parameters}`, signal)).json();
}

/** @returns {Promise<{recordings: number, seconds: number}>} */
export async function status() {
  return (await get("api/status")).json();
}

/**
 * The hit with enough around it to be understood.
 * @param {Hit} hit
 */
export function clipUrl(hit) {
  const parameters = new URLSearchParams({
    channel: String(hit.channel),
    start: Math.max(hit.start - 1, 0).toFixed(2),
    end: (hit.end + 1.5).toFixed(2),
  });
  return `api/recordings/${encodeURIComponent(hit.recording_id)}/clip?${parameters}`;
}
