// The page's state: the open game, the selection and the mode.
// Whoever changes it calls `refresh`, and every part of the page redraws itself.

import { one } from "../../views/html/walkthrough.js";

/**
 * @import { Game } from "./game.js"
 * @typedef {"given" | "clue" | "digit" | "corner" | "centre" | "colour" | "highlight"} Mode
 * @typedef {"fault" | "doubtful"} Flag
 */

export const state = {
  // Set before anything is drawn.
  game: /** @type {Game} */ (/** @type {unknown} */ (null)),
  /** @type {Set<number>} */
  selection: new Set(),
  cursor: 0,
  /** @type {Mode} */
  mode: "digit",
  highlight: 0,
  several: false,
  zoom: false,
  keypad: true,
  /** @type {Map<number, Flag>} */
  flags: new Map(),
};

/** @type {(() => void)[]} */
const watchers = [];

/** @param {() => void} watcher */
export function watch(watcher) {
  watchers.push(watcher);
}

export function refresh() {
  for (const watcher of watchers) watcher();
}

/** @param {Game} game */
const usualMode = ({ isDraft, exercise }) => (isDraft ? "given" : exercise && !exercise.places ? "centre" : "digit");

/**
 * @param {Game} game
 * @param {Mode} mode
 */
export function setGame(game, mode = usualMode(game)) {
  const selection = new Set(game.isDraft && game.blanks === game.n ** 2 ? [0] : []);
  Object.assign(state, { game, selection, cursor: 0, mode, highlight: 0, flags: new Map() });
  refresh();
  announce(`${game.title} is open.`);
}

// What each button with `data-do` does.
/** @type {Record<string, () => unknown>} */
export const commands = {};

// For a screen reader.
/** @param {string} words */
export function announce(words) {
  one("#voice").textContent = words;
}

let toastTimer = 0;

// It is a popover, so as to lie above a dialog too.
/** @param {string} words */
export function toast(words) {
  const view = one("#toast");
  view.textContent = words;
  view.togglePopover(false);
  view.togglePopover(true);
  announce(words);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => view.togglePopover(false), 6000);
}

addEventListener("pointerdown", () => one("#toast").togglePopover(false));
