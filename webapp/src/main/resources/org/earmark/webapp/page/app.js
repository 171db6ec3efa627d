import * as urlState from "./url-state.js";
import { byId } from "./dom.js";
import "./exports.js";
import "./keys.js";
import * as library from "./library.js";
import * as search from "./search.js";
import "./voice.js";

const VIEWS = { search, library };

for (const view of Object.keys(VIEWS)) {
  byId(`to-${view}`, HTMLAnchorElement).addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    urlState.navigate({ view });
  });
}

urlState.watch(() => {
  const state = urlState.current();
  const subject = state.view === "library" ? "Library" : state.q;
  document.title = subject ? `${subject} – Earmark` : "Earmark";
  for (const [name, view] of Object.entries(VIEWS)) {
    const tab = byId(`to-${name}`, HTMLAnchorElement);
    tab.href = urlState.link({ view: name });
    tab.ariaCurrent = name === state.view ? "page" : null;
    byId(`${name}-view`, HTMLElement).hidden = name !== state.view;
    view.show(state);
  }
});
library.followIndex();
