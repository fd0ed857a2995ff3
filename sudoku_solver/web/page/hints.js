// A hint in stages, all the open moves, and why a digit cannot be.

import { element, one } from "../../views/html/walkthrough.js";
import { board, symbolOf } from "./board.js";
import { coach } from "./coach.js";
import { bit, digitsIn } from "./game.js";
import { isRefused } from "./mistakes.js";
import { commands, refresh, state } from "./state.js";
import { button, counted } from "./widgets.js";

/**
 * @import { Help } from "./server.js"
 * @typedef {Help & {name: string, idea: string, where: string, whereMarks: string}} Hint
 */

const STAGES = ["Technique", "Where", "Why", "Apply"];

/** @param {number} reached */
function progress(reached) {
  const stages = STAGES.map((name, index) =>
    element(
      "li",
      { className: index <= reached ? "reached" : "", ariaCurrent: index === reached ? "step" : null },
      name,
    ),
  );
  return element("ol", { className: "stages", ariaLabel: "Stages of the hint" }, ...stages);
}

/**
 * @param {Help} help
 * @param {number[]} [steps] The one on show, unless others are named.
 */
function apply({ effects = [] }, steps = [coach.walkthrough?.now ?? 0]) {
  const outcomes = steps.map((step) => coach.walkthrough?.steps[step].dataset.outcome).join("; ");
  for (const step of steps) state.game.apply(effects[step]);
  coach.rest();
  refresh();
  if (!state.game.blanks || state.game.exercise) return;
  const actions = [button("Next hint", hint, "primary")];
  coach.say({ kind: "hint", lead: progress(3), text: `Applied: ${outcomes}.`, actions });
}

/**
 * @param {Hint} found
 * @param {number} stage
 */
export function showHint(found, stage) {
  state.highlight = 0;
  refresh();
  const lead = progress(stage);
  const next = (/** @type {string} */ label) => [button(label, () => showHint(found, stage + 1), "primary")];
  if (stage === 0) coach.say({ kind: "hint", lead, title: found.name, text: found.idea, actions: next("Where?") });
  else if (stage === 1) {
    const { name: title, where: text, whereMarks: marks } = found;
    coach.say({ kind: "hint", lead, title, text, marks, actions: next("Show me why") });
  } else {
    coach.say({ kind: "hint lone", lead, view: found.view, actions: [button("Apply", () => apply(found), "primary")] });
    // A player who keeps no notes needs none to see a single.
    const hasNotes = state.game.position.notes.some(Boolean);
    coach.walkthrough?.grid.svg.classList.toggle("bare", !hasNotes);
  }
}

function hint() {
  coach.ask("hint", state.game.position, (found) => isRefused(found, "No hint") || showHint(found, 0));
}

function moves() {
  coach.ask("moves", state.game.position, (/** @type {Help & {count: number, isCutShort: boolean}} */ found) => {
    if (isRefused(found, "No moves")) return;
    const shown = found.effects?.length ?? 0;
    const title = found.count > shown ? `The ${shown} simplest of ${found.count} moves` : counted(shown, "open move");
    const text = found.isCutShort ? "The search for harder ones was cut short." : undefined;
    const actions = [button("Apply this move", () => apply(found), "primary")];
    coach.say({ kind: "moves", title, text, view: found.view, actions });
    one("#coach .index").setAttribute("open", "");
  });
}

/**
 * @param {number} cell
 * @param {number} digit
 */
function whyNot(cell, digit) {
  const title = `Why not ${symbolOf(digit)} in ${board.grid.names[cell]}?`;
  coach.ask("why", { ...state.game.position, cell, digit }, (/** @type {Help} */ found) => {
    if (isRefused(found, title)) return;
    const steps = [...(found.effects ?? []).keys()];
    const text = steps.length > 1 ? `It takes ${steps.length} steps.` : undefined;
    const actions = [button(steps.length > 1 ? "Apply them" : "Apply", () => apply(found, steps), "primary")];
    const [view, after] = [found.view, found.message ?? ""];
    const takeDigit = (/** @type {number} */ other) => whyNot(state.cursor, other);
    coach.say({ kind: steps.length > 1 ? "why" : "why lone", title, text, view, after, actions, takeDigit });
  });
}

function why() {
  const { game, cursor, selection } = state;
  const card = { kind: "choosing", title: "Why not this digit?" };
  if (selection.size !== 1 || game.cells[cursor].digit) {
    coach.say({ ...card, text: "Select an empty cell, and then its digit.", takeDigit: () => {} });
    return;
  }
  const noted = game.cells[cursor].centre || 2 ** game.n - 1;
  const takeDigit = (/** @type {number} */ digit) => whyNot(cursor, digit);
  const actions = digitsIn(2 ** game.n - 1).map((digit) =>
    button(symbolOf(digit), () => takeDigit(digit), `chip digit ${noted & bit(digit) ? "" : "struck"}`),
  );
  coach.say({ ...card, text: `Which digit do you want ruled out of ${board.grid.names[cursor]}?`, actions, takeDigit });
}

// The question follows the selection.
one("#board").addEventListener("focusin", () => one("#coach").matches(".choosing") && why());

Object.assign(commands, {
  hint() {
    if (one("#coach").matches(".hint")) one("#coach .actions .primary").click();
    else if (!state.game.isDraft) hint();
  },
  moves,
  why,
});
