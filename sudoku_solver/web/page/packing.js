// Cells, moves and links as text. Players keep these, so every later release must read them.

import { BLANK, FIELDS } from "./game.js";

/**
 * @import { Cell, Game, Move } from "./game.js"
 * @typedef {{line: string, title: string, cells: string, isDraft: boolean}} Link
 * @typedef {string | {line: string}} PackedMove
 */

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

/** @param {string} text */
export const unpackedCells = (text) => text.split("-").map(unpacked);

/** @type {(move: Move) => PackedMove} */
export const packedMove = ({ changes, line }) =>
  line ? { line } : changes.map(([index, before, after]) => [index, packed(before), packed(after)]).join("-");

/** @type {(move: PackedMove) => Move} */
export function unpackedMove(move) {
  if (typeof move !== "string") return { changes: [], line: move.line };
  const changes = move.split("-").map((change) => change.split(","));
  return { changes: changes.map(([index, before, after]) => [Number(index), unpacked(before), unpacked(after)]) };
}

// Null unless they fit the game: a link may have been cut short or tampered with.
/** @type {(text: string, game: Game) => Cell[] | null} */
export function cellsIn(text, { n, puzzle, isDraft }) {
  const cells = unpackedCells(text);
  const limits = { digit: n, given: 1, centre: 2 ** n - 1, corner: 2 ** n - 1, colour: 6 };
  /** @type {(cell: Cell, index: number) => boolean} */
  const fits = (cell, index) =>
    FIELDS.every((field) => cell[field] <= limits[field]) &&
    (isDraft || (cell.given ? cell.digit : 0) === puzzle.givens[index]);
  return cells.length === n * n && cells.every(fits) ? cells : null;
}

/** @type {(game: Game) => Link} */
export const linkOf = ({ line, title, cells, isDraft }) => ({
  line,
  title,
  cells: cells.map(packed).join("-"),
  isDraft,
});

/** @param {Game} game */
export function addressOf(game) {
  const { line, title, cells, isDraft } = linkOf(game);
  const parts = { puzzle: line, title, cells, ...(isDraft && { draft: "1" }) };
  return `${location.origin}${location.pathname}#${new URLSearchParams(parts)}`;
}

// Null unless the text is one address of this page, on whatever computer.
/** @type {(text: string) => Link | null} */
export function linkIn(text) {
  const fragment = text.trim().match(/^[^\s#]*#(\S+)$/)?.[1];
  const { puzzle, title = "", cells = "", draft } = Object.fromEntries(new URLSearchParams(fragment));
  return puzzle ? { line: puzzle, title, cells, isDraft: Boolean(draft) } : null;
}
