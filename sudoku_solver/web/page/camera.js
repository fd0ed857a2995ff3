// A live view from the computer's camera, and a picture taken from it.

import { one } from "../../views/html/walkthrough.js";
import { RequestError } from "./server.js";

const view = /** @type {HTMLVideoElement} */ (one("#viewfinder video"));
const WISHES = { video: { facingMode: "environment", width: { ideal: 1920 }, height: { ideal: 1080 } } };
const OTHER_WAY = "You can give a photograph with “File or picture”.";

/** @param {AbortSignal} signal */
export async function startCamera(signal) {
  const stream = await navigator.mediaDevices.getUserMedia(WISHES).catch(({ name }) => {
    const cause = name === "NotAllowedError" ? "The browser does not allow the camera." : "No camera could be started.";
    throw new RequestError(`${cause} ${OTHER_WAY}`);
  });
  stopCamera();
  view.srcObject = stream;
  if (signal.aborted) return stopCamera();
  await new Promise((resolve) => view.addEventListener("loadeddata", resolve, { once: true }));
  one("#viewfinder").hidden = false;
  one("#viewfinder button").focus();
}

export function stopCamera() {
  if (view.srcObject instanceof MediaStream) for (const track of view.srcObject.getTracks()) track.stop();
  view.srcObject = null;
  one("#viewfinder").hidden = true;
}

/** @returns {Promise<Blob>} */
export function takePicture() {
  const canvas = new OffscreenCanvas(view.videoWidth, view.videoHeight);
  canvas.getContext("2d")?.drawImage(view, 0, 0);
  return canvas.convertToBlob({ type: "image/jpeg", quality: 0.95 });
}
