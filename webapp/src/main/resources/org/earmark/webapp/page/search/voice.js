// Voice search: the server recognises the phonemes in a short recording, and they become the query.
import * as urlState from "../shared/url-state.js";
import * as api from "../shared/api.js";
import { byId, status } from "../shared/dom.js";
import { silence } from "../shared/player.js";

const MAX_RECORDING_MILLIS = 5000;

const toggle = byId("voice", HTMLButtonElement);

/** @type {(() => void) | undefined} */
let finish;

/** @returns {Promise<Blob>} */
async function record() {
  const microphone = await navigator.mediaDevices.getUserMedia({ audio: true });
  const recorder = new MediaRecorder(microphone);
  finish = () => recorder.stop();
  const timer = setTimeout(finish, MAX_RECORDING_MILLIS);
  recorder.start();
  status.show("Listening. Say a word or a name, then press Speak again.");
  return new Promise((resolve) => {
    recorder.addEventListener("dataavailable", (event) => {
      clearTimeout(timer);
      microphone.getTracks().forEach((track) => track.stop());
      resolve(event.data);
    });
  });
}

toggle.addEventListener("click", async () => {
  if (toggle.ariaPressed === "true") return finish?.();
  silence();
  toggle.ariaPressed = "true";
  try {
    const { phonemes } = await api.recogniseVoice(await record());
    urlState.search({ q: `/${phonemes}/` });
  } catch (error) {
    status.showError("Cannot search by voice", error);
  } finally {
    toggle.ariaPressed = "false";
    finish = undefined;
  }
});
