// The ways to a new puzzle: the dialog, and pasting or dropping one anywhere.

import { around, element, one } from "../../views/html/walkthrough.js";
import { startCamera, stopCamera, takePicture } from "./camera.js";
import { gameChoices, puzzleChoices } from "./choices.js";
import { openBlank } from "./draft.js";
import { open } from "./opening.js";
import { linkIn } from "./packing.js";
import { savedGames } from "./saving.js";
import { ask, LatestRequest, menu, RequestError } from "./server.js";
import { commands, toast } from "./state.js";
import { button, titled } from "./widgets.js";

/** @import { Found, Listing } from "./server.js" */

const dialog = /** @type {HTMLDialogElement} */ (one("#start"));
const text = /** @type {HTMLTextAreaElement} */ (one("#text"));
const request = new LatestRequest();

/** @type {(words: string, kind?: string) => void} */
function report(words, kind = "") {
  Object.assign(one("#start-status"), { textContent: words, className: kind }).scrollIntoView({ block: "nearest" });
}

function showDialog() {
  report("");
  one("#found").hidden = true;
  const games = savedGames().filter(
    ({ exercise, isDraft, hasWork, reading }) => !exercise && (!isDraft || hasWork || reading.picture),
  );
  one("#recent").replaceChildren(...gameChoices(games, openGame));
  one("#recent").parentElement?.toggleAttribute("hidden", !games.length);
  if (!dialog.open) dialog.showModal();
  // Text that was refused is kept for mending, and the next paste replaces it.
  text.select();
}

// The dialog says what is going on, and what went wrong.
/** @type {(words: string, work: (signal: AbortSignal) => Promise<unknown>) => Promise<void>} */
export function attempt(words, work) {
  report(words, "busy");
  return request.run(work, (cause) => {
    if (!dialog.open) showDialog();
    report(cause, "trouble");
  });
}

/** @type {(found: Found, signal: AbortSignal) => Promise<void>} */
async function begin(found, signal) {
  if (found.fault) throw new RequestError(titled(found.fault));
  await open(found, signal);
  report("");
  dialog.close();
}

/** @param {Found} found */
export const openGame = (found) => attempt("Opening…", (signal) => begin(found, signal));

// One puzzle is opened at once. Of several, the player chooses.
/** @type {(listing: Listing, name: string, signal: AbortSignal) => Promise<void>} */
export async function offer({ found, hasMore }, name, signal) {
  if (found.length === 1) return begin({ ...found[0], title: found[0].title || name }, signal);
  showDialog();
  const named = found.map((each, index) => ({ ...each, title: each.title || `${name} ${index + 1}` }));
  const list = element("ul", { className: "choices" }, ...puzzleChoices(named, openGame));
  const heading = hasMore ? `The first ${found.length} puzzles` : `${found.length} puzzles`;
  one("#found").replaceChildren(element("h3", {}, heading), list);
  one("#found").hidden = false;
  one("button", list).focus();
}

/** @type {(file: Blob, signal: AbortSignal) => Promise<void>} */
async function upload(file, signal) {
  if (file.size > menu.largestFile) {
    throw new RequestError(`That is too large: the limit is ${menu.largestFile >> 20} MB.`);
  }
  await offer(await ask("read", file, signal), file instanceof File ? file.name : "Your puzzle", signal);
}

/** @param {FileList | Blob[]} files */
function readFiles(files) {
  const [file, ...others] = files;
  if (!dialog.open) showDialog();
  if (others.length) toast(`One file is read at a time, so only the first of these ${files.length} was.`);
  attempt("Reading…", (signal) => upload(file, signal));
}

function readText() {
  const link = linkIn(text.value);
  if (!dialog.open) showDialog();
  attempt("Reading…", async (signal) => {
    text.select();
    await (link ? begin(link, signal) : upload(new Blob([text.value]), signal));
    text.value = "";
  });
}

/** @param {string} name */
const openCollection = (name) =>
  attempt("Opening…", async (signal) => offer(await ask("collection", { name }, signal), titled(name), signal));

/** @param {DataTransfer | null} data */
function take(data) {
  // It is not trimmed: a spreadsheet's grid may open with blank cells.
  const pasted = data?.getData("text/plain");
  if (data?.files.length) readFiles(data.files);
  else if (pasted?.trim()) {
    text.value = pasted;
    readText();
  }
}

addEventListener("paste", (event) => {
  if (around(event.target, "textarea, input") && !event.clipboardData?.files.length) return;
  event.preventDefault();
  take(event.clipboardData);
});
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  take(event.dataTransfer);
});

one("#own").addEventListener("submit", (event) => {
  event.preventDefault();
  readText();
});

one("#make").addEventListener("submit", (event) => {
  event.preventDefault();
  const { level, size, variant } = Object.fromEntries(new FormData(/** @type {HTMLFormElement} */ (event.target)));
  const name = titled([level, size === "9" ? "" : `${size}×${size}`, variant || "puzzle"].filter(Boolean).join(" "));
  const order = { level, size: Number(size), variant: variant || null };
  attempt("Making your puzzle…", async (signal) => offer(await ask("make", order, signal), name, signal));
});

for (const id of ["file", "camera"]) {
  const input = /** @type {HTMLInputElement} */ (one(`#${id}`));
  input.addEventListener("change", () => {
    if (input.files?.length) readFiles(input.files);
    input.value = "";
  });
}

commands.file = () => one("#file").click();
// A phone that reaches the page over plain HTTP is allowed no live view, but has a camera app.
commands.camera = () =>
  navigator.mediaDevices
    ? attempt("Starting the camera…", (signal) => startCamera(signal).then(() => signal.aborted || report("")))
    : one("#camera").click();
commands.shoot = async () => readFiles([await takePicture()]);

/** @type {(name: string, options: [value: string, label: string][], chosen: string) => void} */
function fillSelect(name, options, chosen) {
  one(`[name=${name}]`).append(...options.map(([value, label]) => new Option(label, value, false, value === chosen)));
}

/** @type {(names: string[]) => [string, string][]} */
const labelled = (names) => names.map((name) => [name, titled(name)]);

fillSelect("level", labelled(menu.levels), "medium");
fillSelect(
  "size",
  menu.sizesWithBoxes.map((size) => [String(size), `${size}×${size}`]),
  "9",
);
fillSelect("variant", [["", "Classic"], ...labelled(menu.variants)], "");
one("#collections").append(...menu.collections.map((name) => button(titled(name), () => openCollection(name), "chip")));
dialog.addEventListener("close", () => {
  if (dialog.open) return;
  request.cancel();
  stopCamera();
});

commands.start = showDialog;
commands.blank = () => {
  dialog.close();
  openBlank(9);
};
