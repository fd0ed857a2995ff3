// A game in the address bar, and with its history in the browser's storage.

import { BLANK, FIELDS } from "./game.js";
import { state, toast, watch } from "./state.js";

/**
 * @import { Cell, Game, Move } from "./game.js"
 * @typedef {{line: string, title: string, cells: string, isDraft: boolean}} Link
 * @typedef {Link & {blanks: number, past: string[], future: string[]}} Saved
 */

const MOST_GAMES = 12;

/** @param {Cell} cell */
const packed = (cell) =>
  FIELDS.map((field) => (cell[field] ? cell[field].toString(36) : ""))
    .join(".")
    .replace(/\.+$/, "");

/** @param {string} text */
function unpacked(text) {
  const numbers = text
    .split(".")
    .map((part) => (/^\w{0,6}$/.test(part) ? Number.parseInt(part || "0", 36) : Number.NaN));
  return { ...BLANK, ...Object.fromEntries(numbers.map((number, index) => [FIELDS[index], number])) };
}

/** @param {Move} move */
const packedMove = (move) => move.map(([index, before, after]) => [index, packed(before), packed(after)]).join("-");

/** @type {(text: string) => Move} */
const unpackedMove = (text) =>
  text.split("-").map((change) => {
    const [index, before, after] = change.split(",");
    return [Number(index), unpacked(before), unpacked(after)];
  });

// Null unless they fit the game: a link may have been cut short or tampered with.
/** @type {(text: string, game: Game) => Cell[] | null} */
function cellsIn(text, { n, puzzle, isDraft }) {
  const cells = text.split("-").map(unpacked);
  const limits = { digit: n, given: 1, centre: 2 ** n - 1, corner: 2 ** n - 1, colour: 6 };
  /** @type {(cell: Cell, index: number) => boolean} */
  const fits = (cell, index) =>
    FIELDS.every((field) => cell[field] <= limits[field]) &&
    (isDraft || (cell.given ? cell.digit : 0) === puzzle.givens[index]);
  return cells.length === n * n && cells.every(fits) ? cells : null;
}

// Storage may be full, forbidden, or hold something else.
/** @type {<Value>(key: string, otherwise: Value) => Value} */
export const recall = (key, otherwise) => {
  try {
    const value = JSON.parse(localStorage.getItem(key) ?? "");
    return value.constructor === Object(otherwise).constructor ? value : otherwise;
  } catch {
    return otherwise;
  }
};

/** @type {(key: string, value: unknown) => boolean} */
export function remember(key, value) {
  try {
    localStorage.setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/** @returns {Saved[]} The latest first. */
export const savedGames = () => recall("games", /** @type {Saved[]} */ ([])).filter((each) => each?.line && each.past);

// Once it has become a game.
export const forgetDraft = () =>
  remember(
    "games",
    savedGames().filter(({ isDraft }) => !isDraft),
  );

/** @returns {Link | null} */
export function linked() {
  const { puzzle, title = "", cells = "", draft } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  return puzzle ? { line: puzzle, title, cells, isDraft: Boolean(draft) } : null;
}

/** @param {Game} game */
export function linkTo({ puzzle, title, cells, isDraft }) {
  const parts = { puzzle: puzzle.line, title, cells: cells.map(packed).join("-"), ...(isDraft && { draft: "1" }) };
  return `${location.origin}${location.pathname}#${new URLSearchParams(parts)}`;
}

// Takes up the saved game of this puzzle. A position that was brought along becomes one more move, so neither is lost.
/**
 * @param {Game} game
 * @param {string} [linkedCells]
 */
export function resume(game, linkedCells) {
  const hasProgress = game.puzzle.entries.some(Boolean) || game.puzzle.notes?.some(Boolean);
  const brought = linkedCells ? cellsIn(linkedCells, game) : hasProgress ? [...game.cells] : null;
  if (linkedCells && !brought) toast("The link is damaged: it gives the puzzle, but not the position.");
  const saved = savedGames().find(({ line, isDraft }) => line === game.puzzle.line && isDraft === game.isDraft);
  const cells = saved && (linkedCells || !game.isDraft) && cellsIn(saved.cells, game);
  if (saved && cells) {
    Object.assign(game, { cells, past: saved.past.map(unpackedMove), future: saved.future.map(unpackedMove) });
    if (brought) game.change((_, index) => brought[index]);
  } else if (brought) game.cells = brought;
}

let lastLink = "";

watch(() => {
  const { game } = state;
  const link = linkTo(game);
  if (game.isExercise || link === lastLink) return;
  lastLink = link;
  const { puzzle, title, isDraft, blanks } = game;
  const [past, future] = [game.past, game.future].map((moves) => moves.map(packedMove));
  const saved = { line: puzzle.line, title, cells: game.cells.map(packed).join("-"), isDraft, blanks, past, future };
  const others = savedGames().filter((each) => (each.isDraft ? !isDraft : isDraft || each.line !== puzzle.line));
  const games = [saved, ...others].slice(0, MOST_GAMES);
  while (games.length && !remember("games", games)) games.pop();
  history.replaceState(null, "", link);
});
