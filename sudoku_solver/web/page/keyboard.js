// The keys. They work wherever the focus is, but in a dialog or a field.

import { around } from "../../views/html/walkthrough.js";
import { select } from "./board.js";
import { coach } from "./coach.js";
import { nextMode, press } from "./pad.js";
import { commands, refresh, state } from "./state.js";

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
/** @type {Record<string, string>} */
const PLAIN = { "?": "hint", "=": "check", Delete: "erase", Backspace: "erase" };

// A modifier changes what a key types, so the key's place is asked too.
/** @param {KeyboardEvent} event */
function digitOf({ key, code, shiftKey, altKey }) {
  const { symbols } = state.game.puzzle;
  const typed = key.length === 1 ? symbols.toUpperCase().indexOf(key.toUpperCase()) : -1;
  const place = code.match(/^(?:Digit|Numpad|Key)(.)$/)?.[1];
  return 1 + (typed < 0 && place && (shiftKey || altKey) ? symbols.toUpperCase().indexOf(place) : typed);
}

/** @param {KeyboardEvent} event */
function modeOf({ key, shiftKey, altKey }) {
  // Some keyboards need Shift to type a numeral at all.
  return altKey ? "centre" : shiftKey && !/\d/.test(key) ? "corner" : state.mode;
}

/** @param {KeyboardEvent} event */
function withControl({ key, shiftKey }) {
  if (key.toLowerCase() === "z") commands[shiftKey ? "redo" : "undo"]();
  else if (key.toLowerCase() === "y") commands.redo();
  else if (key.toLowerCase() === "a") {
    state.selection = new Set(state.game.cells.keys());
    refresh();
  } else return false;
  return true;
}

/** @param {KeyboardEvent} event */
function move({ key, shiftKey }) {
  const { n } = state.game;
  const [down, across] = state.selection.size ? ARROWS[key] : [0, 0];
  const [row, column] = [Math.floor(state.cursor / n) + down, state.cursor + across].map((each) => (each + n) % n);
  select(row * n + column, shiftKey ? "add" : "only");
}

function putAway() {
  if (coach.isAnswering) coach.rest();
  else Object.assign(state, { selection: new Set(), highlight: 0 });
  refresh();
}

// Says whether the key was used.
/** @param {KeyboardEvent} event */
function act(event) {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey) return withControl(event);
  if (digitOf(event)) press(digitOf(event), modeOf(event));
  else if (event.altKey) return false;
  else if (key in ARROWS) move(event);
  else if (key in PLAIN) commands[PLAIN[key]]();
  else if (key === "Escape") putAway();
  else if (key === " " && !around(target, "button, summary")) nextMode(event.shiftKey ? -1 : 1);
  else return false;
  return true;
}

addEventListener("keydown", (event) => {
  if (!state.game || around(event.target, "dialog, input, select, textarea")) return;
  // An explanation has first call on the arrows: up and down for its lines, left and right if it has more steps.
  const { walkthrough } = coach;
  if (walkthrough && (ARROWS[event.key]?.[0] || (event.key in ARROWS && walkthrough.steps[1])))
    walkthrough.press(event);
  if (!event.defaultPrevented && act(event)) event.preventDefault();
});
