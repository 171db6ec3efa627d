import { shortcuts } from "../shared/shortcuts.js";
import * as find from "./find.js";
import { actions } from "./passage-tools.js";
import { rightwards, stepParagraph, stepWord } from "./reader.js";
import { SKIP_SECONDS, skip, toggle } from "./transport.js";

shortcuts("recording-view", ({ shiftKey }, target) => ({
  j: () => find.step(1),
  k: () => find.step(-1),
  e: actions.correct,
  n: actions.note,
  c: actions.collect,
  l: actions.link,
  "/": () => {
    find.input.focus();
    find.input.select();
  },
  ...(!target.closest("button, summary, video") && { " ": toggle }),
  ...(target.id === "transcript"
    ? {
        ArrowLeft: () => stepWord(-rightwards(), shiftKey),
        ArrowRight: () => stepWord(rightwards(), shiftKey),
        ArrowUp: () => stepParagraph(-1, shiftKey),
        ArrowDown: () => stepParagraph(1, shiftKey),
      }
    : { ArrowLeft: () => skip(-SKIP_SECONDS), ArrowRight: () => skip(SKIP_SECONDS) }),
}));
