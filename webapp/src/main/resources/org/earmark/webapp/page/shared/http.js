// Requests to the server, with failures turned into errors that can be shown.

/** @param {Record<string, string | number | boolean | string[] | undefined>} values */
export function parameters(values) {
  return new URLSearchParams(
    Object.entries(values).flatMap(([name, value]) =>
      [value ?? []].flat().map((one) => [name, String(one)]),
    ),
  );
}

/** A request that the server refused. */
export class Problem extends Error {
  /**
   * @param {Response} response
   * @param {any} body the problem details. In a conflict, `current` is what the server has now
   */
  constructor(response, body) {
    super(body.detail ?? response.statusText);
    this.status = response.status;
    this.body = body;
  }
}

/**
 * @param {unknown} error
 * @returns {error is Problem} whether someone else changed the same thing first
 */
export function isConflict(error) {
  return error instanceof Problem && error.status === 409 && "current" in error.body;
}

/**
 * @param {string} url
 * @param {RequestInit} [options]
 */
export async function call(url, options) {
  const response = await fetch(url, options).catch(() => {
    throw new Error("the server does not answer. Is earmark serve still running?");
  });
  if (!response.ok) throw new Problem(response, await response.json().catch(() => ({})));
  return response;
}

/**
 * @param {string} url
 * @param {RequestInit} [options]
 */
export async function json(url, options) {
  const response = await call(url, options);
  return response.status === 204 ? undefined : response.json();
}

/**
 * @param {string} method
 * @param {object} body
 * @returns {RequestInit}
 */
export function withBody(method, body) {
  return { method, headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
}

/** Keeps only the latest of a series of requests, so that a slow answer cannot replace a newer one. */
export class LatestRequest {
  #controller = new AbortController();

  /** Cancels the previous request, and returns the signal for the next. */
  start() {
    this.#controller.abort();
    this.#controller = new AbortController();
    return this.signal;
  }

  get signal() {
    return this.#controller.signal;
  }
}
