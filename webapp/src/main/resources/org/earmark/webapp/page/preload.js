// Asks for a recording's transcript while the page's other modules are still loading. It imports
// nothing, so that it waits for nothing.
const id = new URLSearchParams(location.search).get("recording");

if (id) {
  const href = `api/recordings/${encodeURIComponent(id)}/transcript`;
  const attributes = { rel: "preload", as: "fetch", crossOrigin: "anonymous", href };
  document.head.append(Object.assign(document.createElement("link"), attributes));
}

export {};
