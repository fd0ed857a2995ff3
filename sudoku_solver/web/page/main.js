// Joins the parts of the page, and opens the first puzzle.

import { around, element, one } from "../../views/html/walkthrough.js";
import { idAtLoad } from "./address.js";
import { coach } from "./coach.js";
import { draftCard } from "./draft.js";
import { check } from "./mistakes.js";
import { open } from "./opening.js";
import { addressOf, linkIn } from "./packing.js";
import { lessonCard } from "./practice.js";
import { recall, remember, savedGames } from "./saving.js";
import { menu } from "./server.js";
import { attempt, offer, openGame } from "./start.js";
import { commands, refresh, state, toast, watch } from "./state.js";
import { button, paragraph } from "./widgets.js";
import "./keyboard.js";
import "./review.js";

/** @returns {import("./coach.js").Card} */
function welcomeCard() {
  const { note } = state.game.reading;
  return {
    kind: "idle",
    title: "Stuck?",
    text: "A hint starts with only the name of a technique. You choose how much more to see.",
    body: note ? [element("p", { className: "task" }, note)] : [],
    actions: state.game.past.length ? [] : [button("Bring your own puzzle or picture", commands.start)],
  };
}

coach.idleCard = () => {
  const { isDraft, exercise } = state.game;
  return isDraft ? draftCard() : exercise ? lessonCard(exercise) : welcomeCard();
};

// A grid that has just been filled is checked without being asked.
let lastFull = "";
watch(() => {
  const { blanks, isDraft, exercise, position } = state.game;
  const full = blanks || isDraft || exercise ? "" : JSON.stringify(position);
  if (full && full !== lastFull) check();
  lastFull = full;
});

/** @param {string} scheme Empty for the system's. */
function setScheme(scheme) {
  document.documentElement.dataset.scheme = scheme;
  remember("scheme", scheme);
}

commands.theme = () => {
  const other = matchMedia("(prefers-color-scheme: dark)").matches ? "light" : "dark";
  setScheme(document.documentElement.dataset.scheme === other ? "" : other);
};

commands.share = async () => {
  const link = addressOf(state.game);
  try {
    await navigator.clipboard.writeText(link);
    toast("Copied a link to this position.");
  } catch {
    const field = element("input", { value: link, readOnly: true, ariaLabel: "Link" });
    coach.say({ kind: "plain", title: "A link to this position", body: [paragraph(field)] });
    field.select();
  }
};

commands.help = () => /** @type {HTMLDialogElement} */ (one("#help")).showModal();

addEventListener("click", ({ target }) => {
  const name = around(target, "[data-do]")?.dataset.do ?? "";
  if (name === "close") /** @type {HTMLDialogElement} */ (around(target, "dialog")).close();
  else if (state.game) commands[name]?.();
});

const keypad = /** @type {HTMLInputElement} */ (one("#keypad"));
state.keypad = keypad.checked = recall("keypad", true);
keypad.addEventListener("change", () => {
  state.keypad = keypad.checked;
  remember("keypad", state.keypad);
  refresh();
});
setScheme(recall("scheme", ""));

// An entry of our own in the browser's history names its saved game, which is never behind the address.
/** @param {string | undefined} id */
function openLink(id) {
  const link = linkIn(location.href);
  return link && openGame({ ...link, id });
}

addEventListener("popstate", () => openLink(history.state?.id));

// A link comes first, then the command's puzzle, then the last game. Some game is open whatever fails.
await openLink(idAtLoad());
const wasLinked = Boolean(state.game);
const { opening } = menu;
const first = opening?.found.find(({ line }) => line);
const given = first && { ...first, title: first.title || opening?.name };
for (const found of [given, savedGames()[0], menu.sample]) {
  if (found && !state.game) await open(found, new AbortController().signal).catch(({ message }) => toast(message));
}
if (opening?.found[1] && !wasLinked) await attempt("", (signal) => offer(opening, opening.name, signal));
