// The ways to a new puzzle: the dialog, and pasting or dropping one anywhere.

import { around, element, one } from "../../views/html/walkthrough.js";
import { open, openBlank, SIZES } from "./opening.js";
import { savedGames } from "./saving.js";
import { ask, LatestRequest, menu, RequestError } from "./server.js";
import { commands } from "./state.js";
import { button, counted, titled } from "./widgets.js";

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
  const games = savedGames().filter(({ blanks }) => blanks);
  one("#recent").replaceChildren(...games.map((game) => choice(game, `${counted(game.blanks, "cell")} to go`)));
  one("#recent").parentElement?.toggleAttribute("hidden", !games.length);
  if (!dialog.open) dialog.showModal();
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
  dialog.close();
}

/** @type {(found: Found, detail: string) => HTMLElement} */
function choice(found, detail) {
  const onclick = () => attempt("Opening…", (signal) => begin(found, signal));
  const parts = [element("b", {}, found.title ?? ""), " ", element("span", {}, detail)];
  return element("li", {}, element("button", { type: "button", onclick }, ...parts));
}

// One puzzle is opened at once. Of several, the player chooses.
/** @type {(listing: Listing, name: string, signal: AbortSignal) => Promise<void>} */
export async function offer({ found, hasMore }, name, signal) {
  if (found.length === 1) return begin({ ...found[0], title: found[0].title || name }, signal);
  showDialog();
  const named = found.map((each, index) => ({ ...each, title: each.title || `${name} ${index + 1}` }));
  const list = element(
    "ul",
    { className: "choices" },
    ...named.map((each) => choice(each, each.fault ?? each.line ?? "")),
  );
  const heading = hasMore ? `The first ${found.length} puzzles` : `${found.length} puzzles`;
  one("#found").replaceChildren(element("h3", {}, heading), list);
  one("#found").hidden = false;
  one("button", list).focus();
}

/** @param {Blob} file */
function read(file) {
  if (!dialog.open) showDialog();
  attempt("Reading…", async (signal) => {
    if (file.size > menu.largestFile)
      throw new RequestError(`That is too large: the limit is ${menu.largestFile >> 20} MB.`);
    await offer(await ask("read", file, signal), file instanceof File ? file.name : "Your puzzle", signal);
  });
}

/** @param {string} name */
const openCollection = (name) =>
  attempt("Opening…", async (signal) => offer(await ask("collection", { name }, signal), titled(name), signal));

/** @param {DataTransfer | null} data */
function take(data) {
  const pasted = data?.getData("text/plain").trim();
  if (pasted && !data?.files.length) text.value = pasted;
  if (data?.files.length || pasted) read(data?.files[0] ?? new Blob([text.value]));
}

addEventListener("paste", (event) => {
  if (around(event.target, "textarea") && !event.clipboardData?.files.length) return;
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
  read(new Blob([text.value]));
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
  commands[id] = () => input.click();
  input.addEventListener("change", () => {
    if (input.files?.length) read(input.files[0]);
    input.value = "";
  });
}

/** @type {(name: string, options: [value: string, label: string][], chosen: string) => void} */
function fillSelect(name, options, chosen) {
  one(`[name=${name}]`).append(...options.map(([value, label]) => new Option(label, value, false, value === chosen)));
}

/** @type {(names: string[]) => [string, string][]} */
const labelled = (names) => names.map((name) => [name, titled(name)]);

fillSelect("level", labelled(menu.levels), "medium");
fillSelect(
  "size",
  SIZES.map((size) => [String(size), `${size}×${size}`]),
  "9",
);
fillSelect("variant", [["", "Classic"], ...labelled(menu.variants)], "");
one("#collections").append(...menu.collections.map((name) => button(titled(name), () => openCollection(name), "chip")));
dialog.addEventListener("close", () => dialog.open || request.cancel());

commands.start = showDialog;
commands.blank = () => {
  dialog.close();
  openBlank(9);
};
