// The routes for searching, reading and the library. Those for marks, notes, corrections and
// collections are beside the code that shows them.
import { call, json, parameters, withBody } from "./http.js";

/**
 * @param {string} id
 * @param {string} route
 * @param {Parameters<typeof parameters>[0]} values
 */
export function recordingUrl(id, route = "", values = {}) {
  const query = String(parameters(values));
  return `api/recordings/${encodeURIComponent(id)}${route && `/${route}`}${query && `?${query}`}`;
}

/**
 * @param {string} id
 * @param {string} route
 * @param {Span} span
 * @param {Record<string, string | number | string[]>} more
 */
export function spanUrl(id, route, { channel, start, end }, more = {}) {
  return recordingUrl(id, route, {
    channel,
    start: start.toFixed(2),
    end: end.toFixed(2),
    ...more,
  });
}

/** @param {Query} query */
export function queryParameters({ q, filter, min, say, inflections }) {
  return {
    q: [q, ...filter].join(" "),
    min_confidence: min / 100,
    say,
    inflections: inflections || undefined,
  };
}

/**
 * @param {Query} query
 * @param {{limit: number, facets?: string, recording?: string, transcribe?: boolean}} options
 * @param {AbortSignal} [signal]
 * @returns {Promise<Answer>}
 */
export async function search(query, options, signal) {
  /** @type {Answer} */
  const answer = await json(`api/search?${parameters({ ...queryParameters(query), ...options })}`, {
    signal,
  });
  // Record the query without its filters, so that marks and exported labels do not depend on them.
  return { ...answer, hits: answer.hits.map((hit) => ({ ...hit, query: query.q })) };
}

/**
 * @param {string} q
 * @param {number} limit
 * @param {AbortSignal} signal
 * @returns {Promise<{suggestions: Suggestion[]}>}
 */
export function suggestions(q, limit, signal) {
  return json(`api/suggestions?${parameters({ q, limit })}`, { signal });
}

/**
 * @param {Hit} hit
 * @param {Term} term
 * @param {string[]} say
 * @returns {Promise<Explanation>}
 * @param {string} [language] that of the pronunciation, unless it is English
 */
export function explain(hit, term, say, language) {
  const given = { term: term.term, phonemes: term.phonemes, say };
  return json(spanUrl(hit.recording_id, "why", term, language ? { ...given, language } : given));
}

/**
 * @param {string} id
 * @param {Span} span
 * @returns {Promise<{phonemes: string}>}
 */
export function recogniseSpan(id, span) {
  return json(spanUrl(id, "phonemes", span));
}

/**
 * @param {Blob} audio
 * @returns {Promise<{phonemes: string}>}
 */
export function recogniseVoice(audio) {
  return json("api/phonemes", { method: "POST", body: audio });
}

/**
 * @param {string} id
 * @param {AbortSignal} [signal]
 * @returns {Promise<RecordingDetails>}
 */
export function recording(id, signal) {
  return json(recordingUrl(id), { signal });
}

/**
 * @param {string} id
 * @param {{start?: number, end?: number}} span
 * @param {AbortSignal} [signal]
 * @returns {Promise<{passages: Passage[]}>}
 */
export function transcript(id, span, signal) {
  return json(recordingUrl(id, "transcript", span), { signal });
}

/**
 * @param {string} id
 * @param {{points: number, start?: number, end?: number}} span
 * @param {AbortSignal} [signal]
 * @returns {Promise<{channels: number[][]}>}
 */
export function waveform(id, span, signal) {
  return json(recordingUrl(id, "waveform", span), { signal });
}

export function transcribe() {
  return call("api/transcribe", { method: "POST" });
}

/** @returns {Promise<Status>} */
export function status() {
  return json("api/status");
}

/**
 * @param {Parameters<typeof parameters>[0]} selection
 * @param {AbortSignal} signal
 * @returns {Promise<{total: number, recordings: Recording[], warnings: string[]}>}
 */
export function recordings(selection, signal) {
  return json(`api/recordings?${parameters(selection)}`, { signal });
}

/**
 * @param {string} id
 * @returns {Promise<{detail: string}>}
 */
export function remove(id) {
  return json(recordingUrl(id), { method: "DELETE" });
}

/** @returns {Promise<{total: number, failures: {name: string, cause: string}[]}>} */
export function failures() {
  return json("api/failures?limit=5000");
}

/**
 * @param {number} limit
 * @returns {Promise<Queue>}
 */
export function queue(limit) {
  return json(`api/queue?limit=${limit}`);
}

/** @param {{action: string, pass?: string, job?: number, recording_id?: string}} order */
export function steerQueue(order) {
  return call("api/queue", withBody("POST", order));
}

/** @param {File} file */
export function upload(file) {
  return call(`api/recordings?${parameters({ name: file.name })}`, { method: "POST", body: file });
}
