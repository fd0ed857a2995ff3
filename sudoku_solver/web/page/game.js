// A game: what is written in each cell, and the moves that led there.

/**
 * @import { Effect, Exercise, Puzzle, Reading } from "./server.js"
 * @typedef {{digit: number, given: number, centre: number, corner: number, colour: number}} Cell
 * @typedef {[index: number, digit: number][]} Placed
 * @typedef {object} Move
 * @property {[index: number, before: Cell, after: Cell][]} changes
 * @property {string} [line] Where a draft's rules changed: the line on the other side of the move.
 */

/** @type {Cell} */
export const BLANK = { digit: 0, given: 0, centre: 0, corner: 0, colour: 0 };
export const FIELDS = /** @type {(keyof Cell)[]} */ (Object.keys(BLANK));

/** @param {number} digit */
export const bit = (digit) => (digit ? 1 << (digit - 1) : 0);

/** @param {number} mask */
export const digitsIn = (mask) => Array.from({ length: 25 }, (_, index) => index + 1).filter((d) => mask & bit(d));

/** @type {(cells: Cell[]) => Placed} */
const placedIn = (cells) => cells.map(({ digit }, index) => [index, digit]);

export const newId = () => Math.random().toString(36).slice(2);

export class Game {
  /** @type {Move[]} */
  past = [];
  /** @type {Move[]} */
  future = [];
  // Goes up with each move, undo and redo.
  version = 0;
  title = "";
  // While the givens and the rules are being typed or corrected.
  isDraft = false;
  // For a draft that Edit made, the line of the game that it came from.
  origin = "";
  // Whether it holds anything of the player's, so that only the player may delete it.
  hasWork = false;
  /** @type {Reading} */
  reading = {};
  /** @type {Exercise | null} */
  exercise = null;

  /** @param {Puzzle} puzzle */
  constructor(puzzle) {
    this.puzzle = puzzle;
    // A draft's runs ahead of `puzzle` until the server has drawn it, and its givens are those of `cells`.
    this.line = puzzle.line;
    // What it is saved under.
    this.id = puzzle.line;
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
    return { puzzle: this.line, entries, notes: this.cells.map(({ digit, centre }) => (digit ? 0 : centre)) };
  }

  // The puzzle that a draft now stands for, as the server is told it.
  get setting() {
    return { puzzle: this.line, givens: this.cells.map(({ digit, given }) => digit * given) };
  }

  get blanks() {
    return this.cells.filter(({ digit }) => !digit).length;
  }

  // Whether there is more in the grid than the puzzle itself.
  get hasProgress() {
    return this.cells.some(
      ({ digit, given, centre, corner, colour }, index) =>
        colour || (!given && (digit || corner || centre !== (this.puzzle.marks?.[index] ?? 0))),
    );
  }

  // One move, which can be undone.
  /** @param {(cell: Cell, index: number) => Partial<Cell> | false | undefined} edit */
  change(edit) {
    /** @type {Move["changes"]} */
    const changes = [];
    this.cells.forEach((before, index) => {
      const after = { ...before, ...edit(before, index) };
      if (FIELDS.some((field) => after[field] !== before[field])) changes.push([index, before, after]);
    });
    if (changes.length) this.make({ changes });
  }

  /** @param {Move} move */
  make(move) {
    this.future = [move];
    this.hasWork = true;
    this.redo();
  }

  undo() {
    this.step(this.past, this.future, 1);
  }

  redo() {
    this.step(this.future, this.past, 2);
  }

  /**
   * @param {Move[]} from
   * @param {Move[]} to
   * @param {1 | 2} side Of each change: before or after.
   */
  step(from, to, side) {
    const move = from.pop();
    if (!move) return;
    for (const change of move.changes) this.cells[change[0]] = change[side];
    if (move.line) [this.line, move.line] = [move.line, this.line];
    to.push(move);
    this.version++;
  }

  // The cells as they are, and then as they were before each move, going back.
  *positions() {
    const cells = [...this.cells];
    yield [...cells];
    for (const { changes } of this.past.toReversed()) {
      for (const [index, before] of changes) cells[index] = before;
      yield [...cells];
    }
  }

  // For each cell, the mask of what these digits rule out there.
  /** @param {Placed} placed */
  ruledOut(placed = placedIn(this.cells)) {
    const masks = this.cells.map(() => 0);
    for (const [index, digit] of placed.filter(([, digit]) => digit)) {
      for (const peer of this.puzzle.peers[index]) masks[peer] |= bit(digit);
      for (const [other, byDigit] of this.puzzle.weakLinks[index]) masks[other] |= byDigit[digit - 1];
    }
    return masks;
  }

  // What the digits on the grid leave for each cell.
  candidates(cells = this.cells) {
    return this.ruledOut(placedIn(cells)).map((mask, index) => (this.puzzle.marks?.[index] ?? 2 ** this.n - 1) & ~mask);
  }

  /** @param {Iterable<number>} indexes */
  writable(indexes) {
    return [...indexes].filter((index) => this.isDraft || !this.cells[index].given);
  }

  // The cells without these digits. A note that they ruled out is back as it stood when it was last possible.
  /** @param {number[]} indexes */
  withoutDigits(indexes) {
    const cells = this.cells.map((cell, index) => (indexes.includes(index) ? { ...cell, digit: 0, given: 0 } : cell));
    const open = this.candidates();
    const freed = this.candidates(cells).map((mask, index) => mask & ~open[index]);
    const undated = new Set(indexes.filter((index) => this.cells[index].digit));
    for (const then of this.positions()) {
      if (!undated.size && !freed.some(Boolean)) break;
      const writtenNext = [...undated].filter((index) => then[index].digit !== this.cells[index].digit);
      const taken = this.ruledOut(writtenNext.map((index) => [index, this.cells[index].digit]));
      for (const index of writtenNext) undated.delete(index);
      this.candidates(then).forEach((possible, index) => {
        cells[index] = withNotesBack(cells[index], then[index], freed[index] & possible, open[index]);
        // The digit also took notes that were never possible.
        cells[index].corner |= then[index].corner & taken[index] & ~possible;
        if (cells[index].centre) cells[index].centre |= then[index].centre & taken[index] & ~possible;
        freed[index] &= ~possible;
      });
    }
    return cells.map((cell, index) => withNotesBack(cell, BLANK, freed[index], open[index]));
  }

  // Writing what is there already takes it away. A digit leaves the notes that it rules out.
  /**
   * @param {Iterable<number>} indexes
   * @param {number} digit
   */
  enter(indexes, digit) {
    const chosen = this.writable(indexes);
    const isThere = chosen.every((index) => this.cells[index].digit === digit && !this.cells[index].given);
    const cleared = this.withoutDigits(chosen);
    const gone = this.ruledOut(isThere || this.isDraft ? [] : chosen.map((index) => [index, digit]));
    this.change((_, index) =>
      chosen.includes(index) && !isThere ? { ...cleared[index], digit } : without(cleared[index], gone[index]),
    );
  }

  // A player's entry that is corrected stays an entry. Only its own digit makes it a given.
  /**
   * @param {Set<number>} indexes
   * @param {number} digit
   */
  give(indexes, digit) {
    this.change(
      (cell, index) => indexes.has(index) && { digit, given: [0, digit].includes(cell.digit) ? 1 : cell.given },
    );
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
    if (cells.some(({ digit }) => digit)) this.become(this.withoutDigits(chosen));
    else if (cells.some(({ centre, corner }) => centre || corner)) {
      this.change((_, index) => chosen.includes(index) && { centre: 0, corner: 0 });
    } else this.change((_, index) => indexes.has(index) && { colour: 0 });
  }

  /** @param {Cell[]} cells */
  become(cells) {
    this.change((_, index) => cells[index]);
  }

  // The cells before the player wrote anything. An exercise is set in the middle of a solve.
  get start() {
    if (this.exercise) return [...this.positions()][this.past.length];
    return new Game({ ...this.puzzle, entries: this.cells.map(() => 0), notes: null }).cells;
  }

  // Notes that the player has narrowed down stay narrow.
  fillIn() {
    const candidates = this.candidates();
    this.change(({ digit, centre }, index) => !digit && { centre: centre & candidates[index] || candidates[index] });
  }

  /** @param {Effect} effect */
  apply({ placed, left }) {
    const gone = this.ruledOut(placed);
    const [digits, kept] = [new Map(placed), new Map(left)];
    this.change((cell, index) => {
      if (digits.has(index)) return { digit: digits.get(index) };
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

// Centre notes that were written later lack the freed digits only because those were ruled out, so they get them all.
/** @type {(cell: Cell, then: Cell, freed: number, open: number) => Cell} */
function withNotesBack(cell, then, freed, open) {
  const wasEmptied = then.centre && !(then.centre & open);
  const centre = cell.centre || wasEmptied ? freed & (then.centre || freed) : 0;
  return { ...cell, centre: cell.centre | centre, corner: cell.corner | (freed & then.corner) };
}
