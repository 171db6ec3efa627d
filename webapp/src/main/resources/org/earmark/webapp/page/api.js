/** @param {Record<string, string | number | string[]>} values */
export function parameters(values) {
  return new URLSearchParams(
    Object.entries(values).flatMap(([name, value]) =>
      [value].flat().map((one) => [name, String(one)]),
    ),
  );
}

/**
 * Fetches a route, and turns a failure into an error that can be shown.
 * @param {string} url
 * @param {RequestInit} [options]
 */
export async function call(url, options) {
  const response = await fetch(url, options).catch(() => {
    throw new Error("the server does not answer. Is earmark serve still running?");
  });
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new Error(problem.detail ?? response.statusText);
  }
  return response;
}

/**
 * @param {string} url
 * @param {RequestInit} [options]
 */
async function json(url, options) {
  return (await call(url, options)).json();
}

/**
 * @param {string} id
 * @param {string} route
 * @param {Span} span
 * @param {Record<string, string | string[]>} more
 */
export function spanUrl(id, route, { channel, start, end }, more = {}) {
  const values = { channel, start: start.toFixed(2), end: end.toFixed(2), ...more };
  return `api/recordings/${encodeURIComponent(id)}/${route}?${parameters(values)}`;
}

/**
 * @param {State} state
 * @param {number} offset
 * @param {number} limit
 * @param {AbortSignal} [signal]
 * @param {boolean} check whether the server first transcribes the speech around the hits
 * @returns {Promise<Answer>}
 */
export async function search({ q, filter, min, say }, offset, limit, signal, check = false) {
  const values = { q: [q, ...filter].join(" "), min_confidence: min / 100, say, offset, limit };
  /** @type {Answer} */
  const answer = await json(`api/search?${parameters(values)}${check ? "&transcribe=true" : ""}`, {
    signal,
  });
  // Record the query without its filters, so that marks and exported labels do not depend on them.
  return { ...answer, hits: answer.hits.map((hit) => ({ ...hit, query: q })) };
}

/**
 * @param {Hit} hit
 * @param {Term} term
 * @param {string[]} say
 * @returns {Promise<Explanation>}
 */
export function explain(hit, term, say) {
  return json(
    spanUrl(hit.recording_id, "why", term, { term: term.term, phonemes: term.phonemes, say }),
  );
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
 * @param {string} format
 * @param {Hit[]} hits
 */
export function exportHits(format, hits) {
  return call(`api/export?${parameters({ format })}`, {
    method: "POST",
    body: JSON.stringify({ hits }),
  });
}

export function transcribe() {
  return call("api/transcribe", { method: "POST" });
}

/** @returns {Promise<Status>} */
export function status() {
  return json("api/status");
}

/**
 * @param {string} name
 * @param {number} offset
 * @param {number} limit
 * @returns {Promise<{total: number, recordings: Recording[]}>}
 */
export function recordings(name, offset, limit) {
  return json(`api/recordings?${parameters({ name, offset, limit })}`);
}

/** @returns {Promise<{total: number, failures: {name: string, cause: string}[]}>} */
export function failures() {
  return json("api/failures?limit=5000");
}

/** @param {File} file */
export function upload(file) {
  return call(`api/recordings?${parameters({ name: file.name })}`, { method: "POST", body: file });
}
