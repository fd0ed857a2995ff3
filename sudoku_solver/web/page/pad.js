// The keypad and its tools.

import { all, around, element, one } from "../../views/html/walkthrough.js";
import { board, COLOURS, select, symbolOf } from "./board.js";
import { removeClue, typeNumber } from "./clues.js";
import { coach } from "./coach.js";
import { announce, commands, refresh, state, toast, watch } from "./state.js";

/** @import { Mode } from "./state.js" */

const modeButtons = all("[data-mode]");
const NUMERALS = "1234567890";
const IN_REVIEW = "This is a review. Close it to write in the grid.";

// With no cell to write in, a digit is highlighted.
/**
 * @param {number} digit
 * @param {Mode} mode
 */
export function press(digit, mode) {
  const { game, selection } = state;
  if (coach.isReviewing) return toast(IN_REVIEW);
  if (coach.card.takeDigit) return coach.card.takeDigit(digit);
  if (mode === "clue") return typeNumber(NUMERALS[digit - 1]);
  if (mode === "colour") {
    if (digit <= COLOURS.length) game.paint(selection, digit);
  } else if (mode === "highlight" || !game.writable(selection).length) {
    state.highlight = state.highlight === digit ? 0 : digit;
    announce(state.highlight ? `Highlighting ${symbolOf(digit)}` : "Nothing highlighted");
    refresh();
    return;
  } else if (mode === "corner" || mode === "centre") game.note(selection, digit, mode);
  else if (mode === "given") game.give(selection, digit);
  else game.enter(selection, digit);
  refresh();
  announce(board.cells[state.cursor].ariaLabel ?? "");
  if (mode === "given") moveOn(1);
}

// Givens are typed like text, from cell to cell.
/** @param {number} direction */
function moveOn(direction) {
  const next = state.cursor + direction;
  if (state.selection.size === 1 && state.game.cells[next]) select(next, "only");
}

export function skip() {
  if (state.game.cells[state.cursor].given) commands.erase();
  moveOn(1);
}

export function takeBack() {
  if (!state.game.cells[state.cursor].digit) moveOn(-1);
  commands.erase();
}

// An exercise's notes are the question, so only the player's own changes are erased.
function erase() {
  const { game, selection, mode } = state;
  if (mode === "clue") return removeClue();
  if (!game.exercise) return game.erase(selection);
  const { start, version } = game;
  const cleared = game.withoutDigits([...selection].filter((index) => !start[index].digit));
  game.become(cleared.map((cell, index) => (selection.has(index) ? start[index] : cell)));
  if (game.version === version) toast("To strike out one candidate, choose Centre and type its digit.");
}

function restart() {
  state.game.become(state.game.start);
  toast("Undo brings it all back.");
}

/** @param {HTMLElement} button */
function choose(button) {
  state.mode = /** @type {Mode} */ (button.dataset.mode);
  announce(button.textContent);
  refresh();
}

/** @param {number} direction */
export function nextMode(direction) {
  const offered = modeButtons.filter((button) => !button.hidden);
  const now = offered.findIndex((button) => button.dataset.mode === state.mode);
  choose(offered[(now + direction + offered.length) % offered.length]);
}

/** @type {(change: () => void, words?: string) => () => void} */
const tool = (change, words) => () => {
  change();
  refresh();
  if (words) announce(words);
};

/** @type {(change: () => void, words?: string) => () => void} */
const writing = (change, words) => () => (coach.isReviewing ? toast(IN_REVIEW) : tool(change, words)());

Object.assign(commands, {
  undo: writing(() => state.game.undo(), "Undone"),
  redo: writing(() => state.game.redo(), "Redone"),
  erase: writing(erase, "Erased"),
  fill: writing(() => state.game.fillIn(), "Candidates filled in"),
  restart: writing(restart),
  several: tool(() => Object.assign(state, { several: !state.several })),
  zoom: tool(() => Object.assign(state, { zoom: !state.zoom })),
});

one("#modes").addEventListener("click", ({ target }) => {
  const button = around(target, "button");
  if (button) choose(button);
});

// A click leaves the focus on the grid, so that typing can go on.
one("#pad").addEventListener("mousedown", (event) => around(event.target, "button") && event.preventDefault());

function drawKeys() {
  const { game, mode, highlight } = state;
  const keys = one("#keys");
  const count = mode === "colour" ? COLOURS.length : mode === "clue" ? NUMERALS.length : game.n;
  if (keys.children.length !== count) {
    const key = (/** @type {number} */ digit) =>
      element("button", { type: "button", onclick: () => press(digit, state.mode) });
    keys.replaceChildren(...Array.from({ length: count }, (_, index) => key(index + 1)));
  }
  keys.className = mode;
  keys.style.setProperty("--across", String(count > 10 ? Math.ceil(count / Math.ceil(count / 9)) : count));
  all("button", keys).forEach((key, index) => {
    const left = game.n - game.cells.filter(({ digit }) => digit === index + 1).length;
    const [isColour, isDigit] = [mode === "colour", mode !== "colour" && mode !== "clue"];
    key.replaceChildren(element("span", {}, isDigit ? symbolOf(index + 1) : NUMERALS[index]));
    key.dataset.left = !isDigit ? "" : left > 0 ? String(left) : "✓";
    key.className = isColour ? `colour-${index + 1}` : isDigit && left <= 0 ? "done" : "";
    key.title = isColour ? COLOURS[index] : isDigit ? `${Math.max(0, left)} left` : "";
    key.ariaPressed = mode === "highlight" ? String(highlight === index + 1) : null;
  });
}

watch(() => {
  const { game, mode } = state;
  for (const button of modeButtons) {
    button.ariaPressed = String(button.dataset.mode === mode);
    button.hidden = (game.isDraft ? ["colour", "highlight"] : ["given", "clue"]).includes(button.dataset.mode ?? "");
  }
  drawKeys();
  for (const name of ["fill", "restart"]) one(`[data-do=${name}]`).hidden = game.isDraft;
  one("[data-do=undo]").ariaDisabled = String(!game.past.length);
  one("[data-do=redo]").ariaDisabled = String(!game.future.length);
  one("[data-do=several]").ariaPressed = String(state.several);
  one("[data-do=zoom]").ariaPressed = String(state.zoom);
});
