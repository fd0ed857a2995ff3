// Checking the position, and putting it right.

import { one } from "../../views/html/walkthrough.js";
import { board } from "./board.js";
import { coach } from "./coach.js";
import { bit } from "./game.js";
import { commands, refresh, state } from "./state.js";
import { button, counted, paragraph } from "./widgets.js";

/**
 * @import { Cell } from "./game.js"
 * @import { Help } from "./server.js"
 * @typedef {(cell: Cell, index: number) => boolean} Test
 */

// Whether a cell holds a mistake, now or earlier. Without the solution, only the digits that clash are known.
/** @type {(help: Help) => Test} */
function testFor({ solution, mistakes }) {
  if (!solution) return ({ digit }, index) => mistakes.some((each) => each.cell === index && each.digit === digit);
  return ({ digit, centre }, index) =>
    digit ? digit !== solution[index] : !!centre && !(centre & bit(solution[index]));
}

/** @param {number} moves */
function goBack(moves) {
  for (let move = 0; move < moves; move++) state.game.undo();
  refresh();
}

// A cell that still lacks its digit gets all its candidates back, since restoring only that one would give it away.
/** @type {(cleared: Cell[], isWrong: Test) => void} */
function repair(cleared, isWrong) {
  const candidates = state.game.candidates(cleared);
  state.game.become(
    cleared.map((cell, index) => (isWrong(cell, index) ? { ...cell, centre: candidates[index] } : cell)),
  );
  refresh();
}

/** @param {Help} help */
function showFirst(help) {
  const { game } = state;
  const [isWrong, positions] = [testFor(help), [...game.positions()]];
  const cleared = game.withoutDigits(help.mistakes.filter(({ isErased }) => !isErased).map(({ cell }) => cell));
  // A note that a wrong digit took away is no mistake of its own.
  const slips = help.mistakes.filter(({ cell, isErased }) => !isErased || isWrong(cleared[cell], cell));
  /** @param {number} cell How many moves ago it was last right. */
  const age = (cell) => [...positions, null].findIndex((cells) => !cells || !isWrong(cells[cell], cell));
  const [first, second] = slips.toSorted((slip, other) => age(other.cell) - age(slip.cell));
  const more = `${slips[2] ? "are" : "is"} ${slips.length - 1} more.`;
  const others = second && (age(first.cell) > age(second.cell) ? `That is the first; there ${more}` : `There ${more}`);
  const back = positions.findIndex((cells) => !cells.some(isWrong));
  coach.say({
    kind: "mistake",
    title: first.isErased ? "A note is missing" : "A wrong digit",
    text: first.text,
    body: others ? [paragraph(others)] : [],
    actions: [
      button(second ? "Clear them all" : "Clear it", () => repair(cleared, isWrong), "primary"),
      ...(back < 0 ? [] : [button(`Go back ${counted(back, "move")}`, () => goBack(back))]),
    ],
  });
  board.grid.outline(first.cell, "empty");
}

// No help can build on a mistake. Says whether the answer was of that kind, or had no steps to show.
/**
 * @param {Help} help
 * @param {string} title
 */
export function isRefused(help, title) {
  if (help.mistakes.length) showFirst(help);
  else if (!help.view) coach.say({ kind: "plain", title, text: help.message ?? "There is no step here." });
  return !help.view;
}

export function check() {
  const { game } = state;
  coach.ask("check", game.position, (/** @type {Help} */ help) => {
    if (help.mistakes.length || !help.solution) return isRefused(help, "It cannot be checked");
    const text = `Every digit and centre note is right, with ${counted(game.blanks, "cell")} to go.`;
    if (game.blanks) return coach.say({ kind: "right", title: "All correct so far", text });
    const actions = [button("New puzzle", commands.start, "primary"), button("Review the solve", commands.review)];
    return coach.say({ kind: "right", title: "Solved", text: "The grid is complete, and right.", actions });
  });
}

commands.check = () => one("#asks").hidden || check();
