// Checking the position, and putting it right.

import { board } from "./board.js";
import { coach } from "./coach.js";
import { bit } from "./game.js";
import { commands, refresh, state } from "./state.js";
import { button, counted, paragraph } from "./widgets.js";

/** @import { Help, Mistake } from "./server.js" */

// How many moves came before the mistake. A note that a wrong digit took away dates from that digit.
/** @param {Mistake} mistake */
function age({ cell, digit, isErased }) {
  return state.game.since(cell, (then) =>
    isErased ? then.centre && !(then.centre & bit(digit)) : then.digit === digit,
  );
}

/** @param {number} moves */
function goBack(moves) {
  while (state.game.past.length > moves) state.game.undo();
  refresh();
}

// Cells get all their candidates back, since restoring only the right one would give it away.
/** @param {Mistake[]} mistakes */
function repair(mistakes) {
  const { game } = state;
  const wrong = new Set(mistakes.filter(({ isErased }) => !isErased).map(({ cell }) => cell));
  const gone = game.ruledOut(game.cells.map(({ digit }, index) => [index, wrong.has(index) ? 0 : digit]));
  game.change(({ centre }, index) => {
    if (!mistakes.some(({ cell }) => cell === index)) return false;
    return { digit: 0, centre: centre && (game.puzzle.marks?.[index] ?? 2 ** game.n - 1) & ~gone[index] };
  });
  refresh();
}

/** @param {Mistake[]} mistakes */
function showFirst(mistakes) {
  const [first] = mistakes.toSorted((one, other) => age(one) - age(other) || +one.isErased - +other.isErased);
  const since = state.game.past.length - age(first);
  const more = mistakes.length - 1;
  coach.say({
    kind: "mistake",
    title: first.isErased ? "A note is missing" : "A wrong digit",
    text: first.text,
    body: more ? [paragraph(`That is the first; there ${more > 1 ? "are" : "is"} ${more} more.`)] : [],
    actions: [
      button(more ? "Clear them all" : "Clear it", () => repair(mistakes), "primary"),
      ...(age(first) < 0 ? [] : [button(`Go back ${counted(since, "move")}`, () => goBack(age(first)))]),
    ],
  });
  board.grid.outline(first.cell, "empty");
}

// No help can build on a mistake. Says whether the answer was of that kind, or had no steps to show.
/**
 * @param {Help} help
 * @param {string} title
 */
export function isRefused({ mistakes, view, message }, title) {
  if (mistakes.length) showFirst(mistakes);
  else if (!view) coach.say({ kind: "plain", title, text: message ?? "There is no step here." });
  return !view;
}

export function check() {
  const { game } = state;
  coach.ask("check", game.position, (/** @type {Help} */ help) => {
    if (help.mistakes.length || !help.isChecked) return isRefused(help, "It cannot be checked");
    const text = `Every digit and centre note is right, with ${counted(game.blanks, "cell")} to go.`;
    if (game.blanks) return coach.say({ kind: "right", title: "All correct so far", text });
    const actions = [button("New puzzle", commands.start, "primary"), button("Review the solve", commands.review)];
    return coach.say({ kind: "right", title: "Solved", text: "The grid is complete, and right.", actions });
  });
}

commands.check = check;
