// A game: what is written in each cell, and the moves that led there.

/**
 * @import { Effect, Puzzle } from "./server.js"
 * @typedef {{digit: number, given: number, centre: number, corner: number, colour: number}} Cell
 * @typedef {[index: number, before: Cell, after: Cell][]} Move
 */

/** @type {Cell} */
export const BLANK = { digit: 0, given: 0, centre: 0, corner: 0, colour: 0 };
export const FIELDS = /** @type {(keyof Cell)[]} */ (Object.keys(BLANK));

/** @param {number} digit */
export const bit = (digit) => (digit ? 1 << (digit - 1) : 0);

/** @param {number} mask */
export const digitsIn = (mask) => Array.from({ length: 25 }, (_, index) => index + 1).filter((d) => mask & bit(d));

export class Game {
  /** @type {Move[]} */
  past = [];
  /** @type {Move[]} */
  future = [];
  // While the givens are being typed or corrected.
  isDraft = false;
  // An exercise is not saved.
  isExercise = false;
  title = "";

  /** @param {Puzzle} puzzle */
  constructor(puzzle) {
    this.puzzle = puzzle;
    this.n = puzzle.symbols.length;
    /** @type {Cell[]} */
    this.cells = puzzle.givens.map((given, index) => {
      const notes = puzzle.notes?.[index] ?? 0;
      if (given) return { ...BLANK, digit: given, given: 1 };
      const written = { digit: puzzle.entries[index], [puzzle.notesArePartial ? "corner" : "centre"]: notes };
      return { ...BLANK, ...written, ...(puzzle.marks && !notes ? { centre: puzzle.marks[index] } : {}) };
    });
  }

  // As the server is told it.
  get position() {
    const entries = this.cells.map(({ digit, given }) => (given ? 0 : digit));
    return { puzzle: this.puzzle.line, entries, notes: this.cells.map(({ digit, centre }) => (digit ? 0 : centre)) };
  }

  get blanks() {
    return this.cells.filter(({ digit }) => !digit).length;
  }

  // One move, which can be undone.
  /** @param {(cell: Cell, index: number) => Partial<Cell> | false | undefined} edit */
  change(edit) {
    /** @type {Move} */
    const move = [];
    this.cells.forEach((before, index) => {
      const after = { ...before, ...edit(before, index) };
      if (FIELDS.some((field) => after[field] !== before[field])) move.push([index, before, after]);
    });
    if (!move.length) return;
    this.future = [move];
    this.redo();
  }

  undo() {
    const move = this.past.pop();
    if (!move) return;
    for (const [index, before] of move) this.cells[index] = before;
    this.future.push(move);
  }

  redo() {
    const move = this.future.pop();
    if (!move) return;
    for (const [index, , after] of move) this.cells[index] = after;
    this.past.push(move);
  }

  // How many moves had been made when this last was untrue of the cell; -1 if it was true from the start.
  /**
   * @param {number} index
   * @param {(cell: Cell) => unknown} holds
   */
  since(index, holds) {
    return this.past.findLastIndex((move) => move.some(([changed, before]) => changed === index && !holds(before)));
  }

  // For each cell, the mask of what these digits rule out there.
  /** @param {[index: number, digit: number][]} placed */
  ruledOut(placed = this.cells.map(({ digit }, index) => [index, digit])) {
    const masks = this.cells.map(() => 0);
    for (const [index, digit] of placed.filter(([, digit]) => digit)) {
      for (const peer of this.puzzle.peers[index]) masks[peer] |= bit(digit);
      for (const [other, byDigit] of this.puzzle.weakLinks[index]) masks[other] |= byDigit[digit - 1];
    }
    return masks;
  }

  // What the digits on the grid leave for each cell.
  candidates() {
    return this.ruledOut().map((mask, index) => (this.puzzle.marks?.[index] ?? 2 ** this.n - 1) & ~mask);
  }

  /** @param {Iterable<number>} indexes */
  writable(indexes) {
    return [...indexes].filter((index) => this.isDraft || !this.cells[index].given);
  }

  // Writing what is there already takes it away. A digit leaves the notes that it rules out.
  /**
   * @param {Iterable<number>} indexes
   * @param {number} digit
   * @param {number} given
   */
  enter(indexes, digit, given) {
    const chosen = this.writable(indexes);
    const isThere = chosen.every((index) => this.cells[index].digit === digit && this.cells[index].given === given);
    const gone = this.ruledOut(isThere || this.isDraft ? [] : chosen.map((index) => [index, digit]));
    this.change((cell, index) => {
      if (chosen.includes(index)) return isThere ? { digit: 0, given: 0 } : { digit, given };
      return without(cell, gone[index]);
    });
  }

  /**
   * @param {Iterable<number>} indexes
   * @param {number} digit
   * @param {"centre" | "corner"} kind
   */
  note(indexes, digit, kind) {
    const chosen = [...indexes].filter((index) => !this.cells[index].digit);
    // Among cells that all have centre notes, a digit is being ruled out, not added.
    const has = (/** @type {number} */ index) => this.cells[index][kind] & bit(digit);
    const isNarrowing = kind === "centre" && chosen.every((index) => this.cells[index].centre);
    const isThere = isNarrowing ? chosen.some(has) : chosen.every(has);
    const noted = (/** @type {number} */ mask) => (isThere ? mask & ~bit(digit) : mask | bit(digit));
    this.change((cell, index) => chosen.includes(index) && { [kind]: noted(cell[kind]) });
  }

  /**
   * @param {Set<number>} indexes
   * @param {number} colour
   */
  paint(indexes, colour) {
    const isThere = [...indexes].every((index) => this.cells[index].colour === colour);
    this.change((_, index) => indexes.has(index) && { colour: isThere ? 0 : colour });
  }

  // The topmost thing that any of the cells has: digits, then notes, then colours.
  /** @param {Set<number>} indexes */
  erase(indexes) {
    const chosen = this.writable(indexes);
    const cells = chosen.map((index) => this.cells[index]);
    /** @param {Partial<Cell>} blank */
    const wipe = (blank) => this.change((_, index) => chosen.includes(index) && blank);
    if (cells.some(({ digit }) => digit)) wipe({ digit: 0, given: 0 });
    else if (cells.some(({ centre, corner }) => centre || corner)) wipe({ centre: 0, corner: 0 });
    else this.change((_, index) => indexes.has(index) && { colour: 0 });
  }

  // Notes that the player has narrowed down stay narrow.
  fillIn() {
    const candidates = this.candidates();
    this.change(({ digit, centre }, index) => !digit && { centre: centre & candidates[index] || candidates[index] });
  }

  /** @param {Effect} effect */
  apply({ place, left }) {
    const gone = this.ruledOut(place ? [place] : []);
    const kept = new Map(left);
    this.change((cell, index) => {
      if (index === place?.[0]) return { digit: place[1] };
      const mask = kept.get(index);
      return without(mask === undefined ? cell : { ...cell, centre: mask, corner: cell.corner & mask }, gone[index]);
    });
  }
}

/**
 * @param {Cell} cell
 * @param {number} mask
 */
function without(cell, mask) {
  return cell.digit ? cell : { ...cell, centre: cell.centre & ~mask, corner: cell.corner & ~mask };
}
