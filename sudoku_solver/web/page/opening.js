// Opening a puzzle: ready to play, or as a draft whose givens can still be changed.

import { element } from "../../views/html/walkthrough.js";
import { board } from "./board.js";
import { coach } from "./coach.js";
import { Game } from "./game.js";
import { forgetDraft, resume } from "./saving.js";
import { ask, menu } from "./server.js";
import { announce, commands, refresh, setGame, state } from "./state.js";
import { button, paragraph, segments, titled } from "./widgets.js";

/** @import { Found, Puzzle, Reading } from "./server.js" */

export const SIZES = [4, 6, 8, 9, 10, 12, 16];

// What there is to say about each game's source.
/** @type {WeakMap<Game, Reading & {fault?: string | null}>} */
export const readings = new WeakMap();

/**
 * @param {Game} game
 * @param {Reading & {fault?: string | null}} reading
 */
function showGame(game, reading) {
  readings.set(game, reading);
  setGame(game);
  for (const cell of reading.doubtful ?? []) state.flags.set(cell, "doubtful");
  for (const piece of board.grid.withCellNames(reading.fault ?? "")) {
    if (piece instanceof Node) state.flags.set(board.grid.names.indexOf(piece.textContent), "fault");
  }
  refresh();
  announce(reading.fault ?? `${game.title} is open.`);
}

// An improper puzzle, and one from a picture, is first shown for correction.
/**
 * @param {Found & {cells?: string, isDraft?: boolean}} found
 * @param {AbortSignal} signal
 */
export async function open({ line, title, cells, isDraft, note, doubtful, picture }, signal) {
  /** @type {Puzzle} */
  const puzzle = await ask("game", { puzzle: line }, signal);
  const game = new Game(puzzle);
  game.title = title || puzzle.title || "Your puzzle";
  game.isDraft = Boolean(isDraft || puzzle.fault || doubtful);
  resume(game, cells);
  const isChanged = game.cells.some(({ digit, given }, index) => digit * given !== puzzle.givens[index]);
  const fault = isChanged || (isDraft && game.blanks === game.n ** 2) ? null : puzzle.fault;
  showGame(game, { note: note ?? puzzle.note, doubtful, picture, fault });
}

/** @param {number} size */
export function openBlank(size) {
  coach.ask("game", { size }, (puzzle) => {
    showGame(Object.assign(new Game(puzzle), { title: "Your puzzle", isDraft: true }), {});
  });
}

// Has the draft read again with these rules, and starts play if that is wanted and it is proper.
/**
 * @param {string[]} variant
 * @param {boolean} isFinished
 */
function submit(variant, isFinished) {
  const draft = state.game;
  const givens = draft.cells.map(({ digit, given }) => digit * given);
  coach.ask("game", { puzzle: draft.puzzle.line, givens, variant }, (/** @type {Puzzle} */ puzzle) => {
    const game = Object.assign(new Game(puzzle), { title: draft.title, cells: [...draft.cells] });
    game.isDraft = !isFinished || Boolean(puzzle.fault);
    if (!game.isDraft) {
      const { entries, notes } = draft.position;
      Object.assign(puzzle, { entries, notes: notes.map((mask, index) => mask | draft.cells[index].corner) });
      forgetDraft();
      resume(game);
      return showGame(game, { note: puzzle.note });
    }
    Object.assign(game, { past: draft.past, future: draft.future });
    return showGame(game, { ...readings.get(draft), fault: isFinished ? puzzle.fault : null });
  });
}

/** @param {string} rule */
function ruleSwitch(rule) {
  const { variant } = state.game.puzzle;
  const isOn = variant.includes(rule);
  const toggle = () => submit(isOn ? variant.filter((each) => each !== rule) : [...variant, rule], false);
  return Object.assign(button(titled(rule), toggle, "chip"), { ariaPressed: String(isOn) });
}

/** @returns {import("./coach.js").Card} */
export function draftCard() {
  const { game } = state;
  const { fault, note, picture, doubtful } = readings.get(game) ?? {};
  const sizes = SIZES.map((size) => `${size}×${size}`);
  const isEmpty = game.blanks === game.n ** 2 && !game.puzzle.rules.length;
  const advice = doubtful
    ? `Compare the grid with your picture${doubtful.length ? ", above all the cells marked ?" : ""}. Bold digits are givens.`
    : "Select a cell and type its digit. Use Digit for those that you have worked out yourself.";
  return {
    kind: fault ? "draft mistake" : doubtful ? "draft" : "draft typing",
    title: fault ? "This puzzle needs correcting" : doubtful ? "Is this your grid?" : "Type in the givens",
    text: fault ?? advice,
    body: [
      ...(picture ? [element("img", { src: picture, alt: "The grid in your picture", className: "picture" })] : []),
      ...(note ? [paragraph(note)] : []),
      ...(isEmpty ? [segments("Size", sizes, SIZES.indexOf(game.n), (index) => openBlank(SIZES[index]))] : []),
      element("div", { className: "chips", role: "group" }, "Further rules:", ...menu.rules.map(ruleSwitch)),
    ],
    actions: [button("Start playing", () => submit(game.puzzle.variant, true), "primary")],
  };
}

commands.edit = () => {
  const { puzzle, title, cells } = state.game;
  showGame(Object.assign(new Game(puzzle), { title, cells: [...cells], isDraft: true }), {});
};
