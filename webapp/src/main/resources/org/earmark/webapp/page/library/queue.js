// What is waiting to be indexed or transcribed, with the controls that steer it.
import * as api from "../shared/api.js";
import { byId, element, linkButton, redraw } from "../shared/dom.js";
import { count, length } from "../shared/format.js";
import * as notice from "../shared/notice.js";
import * as server from "../shared/server.js";
import * as urlState from "../shared/url-state.js";

const SHOWN = 10;

const panel = byId("queue", HTMLElement);

/** The queue that is shown, as JSON. Redrawing it unchanged would swallow clicks. */
let shown = "";

/**
 * @param {string} text
 * @param {string} subject
 * @param {Parameters<typeof api.steerQueue>[0]} order
 */
function control(text, subject, order) {
  const steer = () =>
    notice.attempt("Cannot change the queue", async () => {
      await api.steerQueue(order);
      await server.poll();
    });
  const made = linkButton(text, steer, `${text}: ${subject}`);
  made.dataset.key = order.pass ?? JSON.stringify(order);
  return server.allows.transcribe ? made : "";
}

/**
 * @param {Node | string} name
 * @param {string} state
 * @param {(Node | string)[]} controls
 */
function row(name, state, ...controls) {
  return element(
    "li",
    {},
    element("span", {}, name),
    element("span", { class: "quiet" }, state),
    ...controls,
  );
}

/**
 * @param {string} pass
 * @param {string} heading
 * @param {boolean} paused
 * @param {HTMLElement[]} rows
 * @param {number} total
 */
function section(pass, heading, paused, rows, total) {
  const toggle = control(paused ? "Resume" : "Pause", pass, {
    action: paused ? "resume" : "pause",
    pass,
  });
  return element(
    "section",
    {},
    element(
      "div",
      { class: "row" },
      element("h3", {}, paused ? `${heading} (paused)` : heading),
      toggle,
    ),
    element("ol", {}, ...rows),
    total > rows.length
      ? element("p", { class: "quiet" }, `and ${(total - rows.length).toLocaleString("en")} more`)
      : "",
  );
}

/** @param {Queue["indexing"]} indexing */
function indexingSection({ jobs, paused, total }) {
  if (jobs.length === 0 && !paused) return [];
  const rows = jobs
    .slice(0, SHOWN)
    .map(({ id, name, running, done }) =>
      running
        ? row(name, `${Math.floor(100 * done)}%`)
        : row(
            name,
            "waiting",
            control("Do first", name, { action: "first", job: id }),
            control("Cancel", name, { action: "cancel", job: id }),
          ),
    );
  return section("indexing", "To be indexed", paused, rows, total);
}

/** @param {Queue["transcription"]} transcription */
function transcriptionSection({ enabled, running, paused, total, recordings }) {
  if (total === 0 || !(enabled || running || paused)) return [];
  const rows = recordings.map(({ id, title, seconds, transcribed }, i) =>
    row(
      element("a", { href: urlState.address({ recording: id }), "data-key": id }, title),
      transcribed > 0 ? `${Math.floor(100 * transcribed)}% of ${length(seconds)}` : length(seconds),
      i > 0 ? control("Do first", title, { action: "first", recording_id: id }) : "",
    ),
  );
  return section(
    "transcription",
    `${count(total, "recording")} to be transcribed`,
    paused,
    rows,
    total,
  );
}

export async function show() {
  // The status is polled with this, and reports a server that does not answer.
  const queue = await api.queue(SHOWN).catch(() => undefined);
  if (!queue) return;
  const sections = [
    indexingSection(queue.indexing),
    transcriptionSection(queue.transcription),
  ].flat();
  const now = sections.map((made) => made.outerHTML).join("");
  if (now !== shown) redraw(panel, sections);
  shown = now;
  panel.hidden = sections.length === 0;
}
