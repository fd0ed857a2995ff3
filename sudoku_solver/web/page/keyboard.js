// The keys. They work wherever the focus is, but in a dialog or a field.

import { around } from "../../views/html/walkthrough.js";
import { select } from "./board.js";
import { addClue, typeNumber } from "./clues.js";
import { coach } from "./coach.js";
import { nextMode, press, skip, takeBack } from "./pad.js";
import { commands, refresh, state } from "./state.js";

/** @typedef {{key: string, isShifted: boolean}} Stroke */

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
/** @type {Record<string, string>} */
const PLAIN = { "?": "hint", "=": "check", Delete: "erase", Backspace: "erase" };

// The key as it would be on any layout: a numeral by its place, and a letter too if it types no Latin one.
/** @type {(event: KeyboardEvent) => Stroke} */
function strokeOf(event) {
  const { key, code, shiftKey: isShifted } = event;
  const [, row, place] = code.match(/^(Digit|Numpad|Key)(.)$/) ?? [];
  if (row === "Numpad" && key !== place) {
    // With Num Lock on, Windows reports Shift and 4 as the left arrow without Shift.
    return isShifted || event.getModifierState("NumLock") ? { key: place, isShifted: true } : { key, isShifted };
  }
  const isByPlace = row === "Key" ? !/^[ -~]$/.test(key) : row && !(key in PLAIN);
  return { key: isByPlace ? place : key.length === 1 ? key.toUpperCase() : key, isShifted };
}

/** @param {Stroke} stroke */
function withControl({ key, isShifted }) {
  if (key === "Z") commands[isShifted ? "redo" : "undo"]();
  else if (key === "Y") commands.redo();
  else if (key === "A") {
    state.selection = new Set(state.game.cells.keys());
    refresh();
  } else return false;
  return true;
}

/** @param {Stroke} stroke */
function move({ key, isShifted }) {
  const { n } = state.game;
  const [down, across] = state.selection.size || state.mode === "clue" ? ARROWS[key] : [0, 0];
  const [row, column] = [Math.floor(state.cursor / n) + down, state.cursor + across].map((each) => (each + n) % n);
  select(row * n + column, isShifted ? "add" : "only");
}

function putAway() {
  if (coach.isAnswering) coach.rest();
  else Object.assign(state, { selection: new Set(), highlight: 0 });
  refresh();
}

// The keys that mean something else while a puzzle is typed in. Says whether the key was used.
/** @type {(key: string, isOnButton: boolean) => boolean} */
function actInDraft(key, isOnButton) {
  const { mode, game } = state;
  if (mode === "clue" && key === "Enter" && !isOnButton) addClue();
  else if (mode === "clue" && /^([\dA-Z,]|Backspace)$/.test(key)) typeNumber(key);
  else if (mode === "given" && /^[0.]$/.test(key) && !game.puzzle.symbols.includes(key)) skip();
  else if (mode === "given" && key === "Backspace") takeBack();
  else return false;
  return true;
}

// Says whether the key was used.
/** @type {(event: KeyboardEvent, stroke: Stroke) => boolean} */
function act({ target, altKey, ctrlKey, metaKey }, stroke) {
  const { key, isShifted } = stroke;
  const digit = key.length === 1 ? state.game.puzzle.symbols.toUpperCase().indexOf(key) + 1 : 0;
  const isOnButton = Boolean(around(target, "button, summary"));
  if (ctrlKey || metaKey) return withControl(stroke);
  if (!altKey && !coach.isReviewing && actInDraft(key, isOnButton)) return true;
  // Some keyboards need Shift for a numeral, and givens have no notes.
  if (digit) press(digit, altKey ? "centre" : isShifted && state.mode !== "given" ? "corner" : state.mode);
  else if (altKey) return false;
  else if (key in ARROWS) move(stroke);
  else if (key in PLAIN) commands[PLAIN[key]]();
  else if (key === "Escape") putAway();
  else if (key === " " && !isOnButton) nextMode(isShifted ? -1 : 1);
  else return false;
  return true;
}

// An explanation has first call on up and down, for its lines, and on left and right if it has more steps.
// A review has all its keys.
/** @param {string} key */
const isForWalkthrough = (key) =>
  key in ARROWS ? ARROWS[key][0] || coach.walkthrough?.steps[1] : coach.isReviewing && !/^[\dZ]$/.test(key);

addEventListener("keydown", (event) => {
  if (!state.game || around(event.target, "dialog, input, select, textarea")) return;
  const stroke = strokeOf(event);
  if (isForWalkthrough(stroke.key)) coach.walkthrough?.press(event);
  if (!event.defaultPrevented && act(event, stroke)) event.preventDefault();
});
