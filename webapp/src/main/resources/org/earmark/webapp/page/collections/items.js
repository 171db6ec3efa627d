// The passages of the open collection, which can be played, reordered, trimmed and removed.
import * as clips from "../shared/clips.js";
import { button, byId, element, facts, linkButton, redraw } from "../shared/dom.js";
import { clock, parseTime, timestamp } from "../shared/format.js";
import { field, openDialog } from "../shared/forms.js";
import * as notice from "../shared/notice.js";
import * as urlState from "../shared/url-state.js";

/** @typedef {(change: (items: Item[]) => Item[]) => Promise<void>} ChangeItems saves a change */

const list = byId("items", HTMLElement);

/** @type {{item: Item, control: HTMLElement}[]} */
let playable = [];

/** @type {((to: number) => void) | undefined} puts the dragged passage in its new place */
let drop;

/** @param {Item} item */
const keyOf = ({ recording_id, channel, start, end }) =>
  `${recording_id} ${channel} ${start} ${end}`;

/**
 * Finds a passage in a list that may have been read again since it was shown.
 * @param {Item[]} items
 * @param {Item} item
 */
function indexIn(items, item) {
  const same = items.indexOf(item);
  const index = same >= 0 ? same : items.findIndex((other) => keyOf(other) === keyOf(item));
  if (index < 0) throw new Error("this passage is no longer in the collection");
  return index;
}

/**
 * @param {Item[]} items
 * @param {number} index
 * @param {number} count how many to take out
 * @param {Item[]} added
 */
const spliced = (items, index, count, ...added) => [
  ...items.slice(0, index),
  ...added,
  ...items.slice(index + count),
];

/**
 * @param {Item} item
 * @param {ChangeItems} change
 */
function edit(item, change) {
  const [from, to] = [item.start, item.end].map((time) =>
    element("input", { size: 10, required: "", value: timestamp(time) }),
  );
  const note = element("textarea", { rows: 3, maxlength: 10_000 }, item.note);
  const theirs = element("blockquote", { class: "theirs" });
  let seenNote = item.note;
  const span = () => ({ start: parseTime(from.value), end: parseTime(to.value) });
  const listen = button(
    "Listen",
    () => span().end > span().start && clips.play({ ...item, ...span() }, listen),
  );
  const { dialog } = openDialog("Edit the passage", {
    fields: [
      element("div", { class: "row" }, field("From", from), field("To", to), listen),
      field("Note", note),
      theirs,
    ],
    action: "Save",
    async save() {
      const { start, end } = span();
      if (!(end > start)) throw new Error("Give two times such as 1:02.50, the earlier one first.");
      const trimmed = from.value !== from.defaultValue || to.value !== to.defaultValue;
      await change((items) => {
        const index = indexIn(items, item);
        if (items[index].note !== seenNote) {
          theirs.textContent = seenNote = items[index].note;
          throw new Error(
            "Someone has changed the note to the text above. Save again to replace it.",
          );
        }
        const edited = {
          ...items[index],
          note: note.value,
          ...(trimmed && { start, end, text: undefined }),
        };
        return spliced(items, index, 1, edited);
      });
    },
  });
  dialog.addEventListener("close", clips.stop);
}

/**
 * @param {Item} item
 * @param {number} index
 * @param {HTMLElement} row
 * @param {ChangeItems} change
 */
function addTools(item, index, row, change) {
  /** @param {(items: Item[]) => Item[]} changed */
  const save = (changed) => notice.attempt("The collection is not changed", () => change(changed));
  /** @param {(from: number) => number} target */
  const move = (target) =>
    save((items) => {
      const from = indexIn(items, item);
      return spliced(spliced(items, from, 1), Math.max(target(from), 0), 0, items[from]);
    });
  const remove = () =>
    notice.attempt("The passage is not removed", async () => {
      await change((items) => spliced(items, indexIn(items, item), 1));
      notice.show(
        "The passage is removed.",
        linkButton("Undo", () => save((items) => spliced(items, index, 0, item)).then(notice.hide)),
      );
    });
  const name = `passage ${index + 1}`;
  const controls = [
    button("↑", () => move((from) => from - 1), {
      class: "plain",
      "aria-label": `Move ${name} up`,
    }),
    button("↓", () => move((from) => from + 1), {
      class: "plain",
      "aria-label": `Move ${name} down`,
    }),
    linkButton("Edit", () => edit(item, change), `Edit ${name}`),
    linkButton("Remove", remove, `Remove ${name}`),
  ];
  controls.forEach((control, i) => (control.dataset.key = `${keyOf(item)} ${i}`));
  const handle = element("span", { class: "handle", draggable: "true", title: "Drag to reorder" });
  handle.addEventListener("dragstart", ({ dataTransfer }) => {
    dataTransfer?.setData("text/plain", item.text ?? "");
    dataTransfer?.setDragImage(row, row.clientWidth, 0);
    drop = (to) => move(() => to);
  });
  handle.addEventListener("dragend", () => (drop = undefined));
  row.addEventListener("dragover", (event) => {
    if (!drop) return;
    event.preventDefault();
    row.classList.add("target");
  });
  row.addEventListener("dragleave", () => row.classList.remove("target"));
  row.addEventListener("drop", (event) => {
    if (drop) event.preventDefault();
    drop?.(index);
  });
  row.append(element("div", { class: "item-tools" }, ...controls, handle));
}

/**
 * @param {Item[]} items
 * @param {ChangeItems} [change] is left out if they cannot be changed
 */
export function show(items, change) {
  playable = [];
  const rows = items.map((item, index) => {
    const control = clips.playButton(item);
    control.disabled = Boolean(item.missing);
    if (!item.missing) playable.push({ item, control });
    const row = element(
      "li",
      { class: "hit item" },
      control,
      element(
        "p",
        { class: item.text ? "spoken" : "quiet", dir: "auto" },
        item.text || "Sound without text",
      ),
      facts(
        item.missing ? item.title : element("a", { href: urlState.placeAddress(item) }, item.title),
        item.date,
        `${clock(item.start)} to ${clock(item.end)}`,
        item.missing ? element("span", { class: "error" }, "no longer in the index") : "",
      ),
      item.note ? element("p", { class: "note typed", dir: "auto" }, item.note) : "",
    );
    if (change) addTools(item, index, row, change);
    return row;
  });
  redraw(list, rows);
}

/** @param {number} from */
export function playAll(from = 0) {
  const next = playable[from];
  next?.control.scrollIntoView({ block: "nearest" });
  if (next) clips.play(next.item, next.control, () => playAll(from + 1));
}
