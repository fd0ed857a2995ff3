// The player's digits and notes, drawn into the layers of the solver's empty board.

import { one } from "../../views/html/walkthrough.js";
import { bit, digitsIn } from "./game.js";
import { state } from "./state.js";

/**
 * @import { Grid } from "../../views/html/walkthrough.js"
 * @import { Cell } from "./game.js"
 * @typedef {{digit: number, x: number, y: number, size: number, kind: string}} Note Placed from the cell's centre.
 */

const NOTE_SIZE = 17;
const DIGIT_WIDTH = 0.62;
const CORNERS = [-1, -1, 1, -1, -1, 1, 1, 1, 0, -1, 0, 1];

/**
 * @param {string} name
 * @param {Record<string, string | number>} attributes
 */
function svgElement(name, attributes, text = "") {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.textContent = text;
  return made;
}

/**
 * @param {Grid} grid
 * @param {number[]} ruledOut By cell, what the other digits leave no room for.
 */
export function drawDigits(grid, ruledOut) {
  const { cells, n, puzzle } = state.game;
  /** @type {[SVGElement[], SVGElement[]]} */
  const [digits, notes] = [[], []];
  cells.forEach((cell, index) => {
    const [x, y] = [index % n, Math.floor(index / n)].map((place) => (place + 0.5) * grid.cellSize);
    if (cell.digit) {
      const kind = `${cell.given ? "given" : ""} ${ruledOut[index] & bit(cell.digit) ? "clash" : ""}`;
      if (cell.digit === state.highlight) digits.push(spotlight(x, y, grid.cellSize * 0.38));
      digits.push(svgElement("text", { x, y, class: kind }, puzzle.symbols[cell.digit - 1]));
      return;
    }
    for (const note of notesOf(cell, grid.cellSize)) {
      const isLit = note.digit === state.highlight;
      const at = { x: x + note.x, y: y + note.y, "font-size": note.size, class: `${note.kind} ${isLit ? "lit" : ""}` };
      if (isLit) notes.push(spotlight(at.x, at.y, note.size * 0.6));
      notes.push(svgElement("text", at, puzzle.symbols[note.digit - 1]));
    }
  });
  one(".digits", grid.svg).replaceChildren(...digits);
  one(".candidates", grid.svg).replaceChildren(...notes);
}

/** @type {(cx: number, cy: number, r: number) => SVGElement} */
const spotlight = (cx, cy, r) => svgElement("circle", { cx, cy, r, class: "spotlight" });

// Centre notes leave their fixed places when corner notes need the room.
/**
 * @param {Cell} cell
 * @param {number} cellSize
 * @returns {Note[]}
 */
function notesOf({ centre, corner }, cellSize) {
  const { spots, isCrowded } = state.game.puzzle;
  const room = cellSize * (isCrowded ? 0.72 : 0.92);
  const size = isCrowded ? NOTE_SIZE : Math.max(NOTE_SIZE, cellSize / 4.2);
  if (state.keypad && !corner) {
    return digitsIn(centre).map((digit) => {
      const [x, y] = spots[digit - 1];
      return { digit, x, y, size: NOTE_SIZE + Number(isCrowded), kind: "centre" };
    });
  }
  const rows = digitsIn(centre).length > 5 ? 2 : 1;
  // Among clues, the notes keep below the place of a cage's sum.
  const drop = isCrowded ? cellSize * 0.06 : 0;
  const height = room - drop * 1.5;
  const middle = inRows(digitsIn(centre), rows, room, corner ? Math.min(size, (height - 1.7 * size) / rows) : size);
  return [...inCorners(digitsIn(corner), room, height, size), ...middle].map((note) => ({ ...note, y: note.y + drop }));
}

/** @type {(digits: number[], width: number, height: number, size: number) => Note[]} */
function inCorners(digits, width, height, size) {
  const [across, down] = [(width - size) / 2, (height - size) / 2];
  if (digits.length > CORNERS.length / 2) {
    return inRows(digits, 2, width, size).map((note) => ({ ...note, y: Math.sign(note.y) * down, kind: "corner" }));
  }
  const places = digits.map((_, index) => CORNERS.slice(2 * index, 2 * index + 2));
  places.sort(([x, y], [otherX, otherY]) => y - otherY || x - otherX);
  return places.map(([x, y], index) => ({ digit: digits[index], x: x * across, y: y * down, size, kind: "corner" }));
}

/** @type {(digits: number[], rows: number, room: number, largest: number) => Note[]} */
function inRows(digits, rows, room, largest) {
  const across = Math.ceil(digits.length / rows);
  const size = Math.min(largest, room / across / DIGIT_WIDTH);
  return digits.map((digit, index) => {
    const row = Math.floor(index / across);
    const count = Math.min(across, digits.length - row * across);
    const x = ((index % across) - (count - 1) / 2) * size * DIGIT_WIDTH;
    return { digit, x, y: (row - (rows - 1) / 2) * size * 0.95, size, kind: "centre" };
  });
}
