// Notes on a passage: writing, changing and showing one. Each change dispatches `notes-changed`.
import { element, facts, linkButton } from "../shared/dom.js";
import { byline, clock } from "../shared/format.js";
import { field, openDialog } from "../shared/forms.js";
import { isConflict, json, parameters, withBody } from "../shared/http.js";
import * as notice from "../shared/notice.js";
import * as preferences from "../shared/preferences.js";
import * as server from "../shared/server.js";

const changed = () => document.dispatchEvent(new Event("notes-changed"));

/** @param {Note} note */
const url = (note) => `api/notes/${encodeURIComponent(note.id)}`;

/**
 * @param {{recording?: string, offset?: number, limit: number}} selection
 * @returns {Promise<{total: number, notes: Note[]}>}
 */
export function listNotes(selection) {
  return json(`api/notes?${parameters(selection)}`);
}

/**
 * @param {Place} place
 * @param {string} text
 */
function create({ recording_id, channel, start, end }, text) {
  const author = preferences.get("author");
  return json("api/notes", withBody("POST", { recording_id, channel, start, end, text, author }));
}

/**
 * @param {Place} place
 * @param {HTMLElement} above
 * @param {string} text
 * @param {(text: string, submit: HTMLElement) => Promise<unknown>} save
 */
function openEditor(place, above, text, save) {
  const input = element("textarea", { rows: 5, maxlength: 10_000, required: "" }, text);
  const { submit } = openDialog(`Note at ${clock(place.start)}`, {
    fields: [above, field("Your note", input)],
    action: "Save",
    extras: [preferences.authorField()],
    save: () => save(input.value, submit).finally(changed),
  });
}

/**
 * @param {Place} place
 * @param {string} quotation the words at that place
 */
export function writeNote(place, quotation) {
  if (!server.permits("annotate")) return;
  const quoted = element("blockquote", { class: "spoken", dir: "auto" }, quotation);
  openEditor(place, quoted, "", async (text) => {
    await create(place, text);
    notice.show("The note is saved.");
  });
}

/** @param {Note} note */
function edit(note) {
  const theirs = element("blockquote", { class: "theirs" });
  let { version } = note;
  let deleted = false;
  openEditor(note, theirs, note.text, async (text, submit) => {
    if (deleted) return create(note, text);
    try {
      await json(url(note), withBody("PUT", { text, version, author: preferences.get("author") }));
    } catch (error) {
      if (isConflict(error)) {
        /** @type {Note} */
        const now = error.body.current;
        version = now.version;
        theirs.textContent = now.text;
        submit.textContent = "Replace theirs";
        throw new Error(`${now.author || "Someone"} has changed this note to the text above.`);
      }
      deleted = error instanceof Error && "status" in error && error.status === 404;
      throw deleted ? new Error("Someone has deleted this note. Save again to keep yours.") : error;
    }
  });
}

/** @param {Note} note */
async function remove(note) {
  if (!confirm("Delete this note, for everyone?")) return;
  await notice.attempt("The note is not deleted", () =>
    json(`${url(note)}?version=${note.version}`, { method: "DELETE" }),
  );
  changed();
}

/**
 * @param {Note} note
 * @param {Node | string} where says which passage it is about
 */
export function noteCard(note, where) {
  const about = facts(where, byline(note));
  const name = `the note at ${clock(note.start)}`;
  if (server.allows.annotate)
    about.append(
      linkButton("Edit", () => edit(note), `Edit ${name}`),
      linkButton("Delete", () => remove(note), `Delete ${name}`),
    );
  return element(
    "div",
    { class: "note" },
    element("p", { class: "typed", dir: "auto" }, note.text),
    about,
  );
}
