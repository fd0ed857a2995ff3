// The board. The drawing lies over a grid of plain elements, which take the pointer, the focus and the colours.

import { all, around, element, Grid, one } from "../../views/html/walkthrough.js";
import { drawDigits } from "./digits.js";
import { bit, digitsIn } from "./game.js";
import { refresh, state, watch } from "./state.js";

export const COLOURS = ["blue", "orange", "green", "pink", "yellow", "violet"];
const FLAG_WORDS = { fault: "at fault", doubtful: "doubtful" };

let isMovingFocus = false;

class Board {
  /** @param {import("./server.js").Puzzle} puzzle */
  constructor(puzzle) {
    this.puzzle = puzzle;
    const root = one("#board");
    const hadFocus = root.contains(document.activeElement);
    root.innerHTML = puzzle.board;
    this.grid = new Grid(one("svg", root));
    this.grid.svg.ariaHidden = "true";
    this.grid.svg.classList.add("own");
    this.cells = this.grid.names.map(() => element("div", { role: "gridcell", tabIndex: -1 }));
    const { side, cellSize, svg } = this.grid;
    const rows = Array.from({ length: side }, (_, row) =>
      element("div", { role: "row" }, ...this.cells.slice(row * side, (row + 1) * side)),
    );
    const cells = element(
      "div",
      { id: "cells", role: "grid", ariaLabel: "Sudoku", ariaMultiSelectable: "true" },
      ...rows,
    );
    const { x, y, width, height } = svg.viewBox.baseVal;
    const shares = [-y / height, 1 - (side * cellSize - x) / width, 1 - (side * cellSize - y) / height, -x / width];
    cells.style.inset = shares.map((share) => `${100 * share}%`).join(" ");
    one("main").style.setProperty("--shape", String(width / height));
    root.style.setProperty("--side", String(side));
    root.classList.toggle("crowded", puzzle.isCrowded);
    root.prepend(cells, ...this.rulers(cells.style));
    if (hadFocus) this.focus();
  }

  // Gives the cursor's cell the focus, without selecting it.
  focus(preventScroll = true) {
    isMovingFocus = true;
    this.cells[state.cursor].focus({ preventScroll });
    isMovingFocus = false;
  }

  // Copies of the labels, which stay in sight when a zoomed grid is scrolled.
  /** @param {CSSStyleDeclaration} place Of the cells. */
  rulers({ top, right, bottom, left }) {
    const labels = all(".axes text", this.grid.svg).map(({ textContent }) => element("span", {}, textContent));
    return [`0 ${right} 0 ${left}`, `${top} 0 ${bottom} 0`].map((inset, axis) => {
      const strip = element("div", {}, ...labels.filter((_, index) => index % 2 === axis));
      const ruler = element("div", { className: `ruler ${axis ? "rows" : "columns"}`, ariaHidden: "true" }, strip);
      ruler.style.inset = inset;
      return ruler;
    });
  }

  draw() {
    const { game, selection, cursor, flags } = state;
    const ruledOut = game.ruledOut();
    drawDigits(this.grid, ruledOut);
    this.cells.forEach((view, index) => {
      const { digit, colour } = game.cells[index];
      const clashes = ruledOut[index] & bit(digit) ? "clash" : "";
      const flag = flags.get(index);
      view.className = [colour ? `colour-${colour}` : "", clashes, flag].join(" ");
      view.tabIndex = index === cursor ? 0 : -1;
      view.ariaSelected = String(selection.has(index));
      const states = [COLOURS[colour - 1], clashes && "clashes", flag && FLAG_WORDS[flag]];
      view.ariaLabel = [this.describe(index), ...states].filter(Boolean).join(", ");
    });
  }

  /** @param {number} index */
  describe(index) {
    const { digit, given, centre, corner } = state.game.cells[index];
    /** @type {(name: string, mask: number) => string} */
    const list = (name, mask) => (mask ? `${name} ${digitsIn(mask).map(symbolOf).join(" ")}` : "");
    const notes = [list("notes", centre), list("corner notes", corner)].filter(Boolean).join(", ");
    const contents = digit ? `${given ? "given " : ""}${symbolOf(digit)}` : notes || "empty";
    return [this.grid.names[index], contents, this.puzzle.cluesByCell[index]].filter(Boolean).join(", ");
  }
}

/** @type {Board} */
export let board;

/** @param {number} digit */
export const symbolOf = (digit) => state.game.puzzle.symbols[digit - 1];

// Shows another drawing of the same board in place of the player's, or with null the player's again.
/** @param {SVGSVGElement | null} drawing */
export function cover(drawing) {
  one("#board").querySelector(".board:not(.own)")?.remove();
  if (drawing) one("#board").append(drawing);
}

/**
 * @param {number} index
 * @param {"only" | "add" | "toggle"} how
 */
export function select(index, how) {
  if (how === "only") state.selection.clear();
  if (!(how === "toggle" && state.selection.delete(index))) state.selection.add(index);
  state.cursor = index;
  if (how === "only" && state.mode !== "highlight") state.highlight = state.game.cells[index].digit || state.highlight;
  refresh();
  board.focus(!state.zoom);
}

/** @param {PointerEvent} event */
function cellUnder({ clientX, clientY }) {
  const cell = around(document.elementFromPoint(clientX, clientY), "[role=gridcell]");
  return board.cells.indexOf(/** @type {HTMLDivElement} */ (cell));
}

// A drag that only clips a cell's corner is on its way to the next one along the diagonal.
/** @type {(event: PointerEvent, index: number) => boolean} */
function isInCorner({ clientX, clientY }, index) {
  const { x, y, width } = board.cells[index].getBoundingClientRect();
  return Math.abs(clientX - x - width / 2) + Math.abs(clientY - y - width / 2) > 0.6 * width;
}

/** @param {PointerEvent} event */
function pick(event) {
  const index = cellUnder(event);
  if (index >= 0) select(index, state.several || event.shiftKey || event.ctrlKey || event.metaKey ? "toggle" : "only");
}

// A finger on a zoomed grid may be panning it, and then never comes up: the browser cancels it.
/** @param {PointerEvent} event */
const mayPan = ({ pointerType }) => state.zoom && pointerType === "touch";

let isDragging = false;

one("#board").addEventListener("pointerdown", (event) => {
  if (event.button || cellUnder(event) < 0) return;
  event.preventDefault();
  isDragging = !mayPan(event);
  if (isDragging) pick(event);
});

one("#board").addEventListener("pointermove", (event) => {
  isDragging &&= event.buttons === 1;
  const index = isDragging ? cellUnder(event) : -1;
  if (index >= 0 && index !== state.cursor && !isInCorner(event, index)) select(index, "add");
});

one("#board").addEventListener("pointerup", (event) => mayPan(event) && pick(event));

addEventListener("pointerup", () => {
  isDragging = false;
});

// A screen reader or the Tab key may bring the focus here by itself.
one("#board").addEventListener("focusin", ({ target }) => {
  const index = board.cells.indexOf(/** @type {HTMLDivElement} */ (target));
  if (index >= 0 && !isMovingFocus && (index !== state.cursor || !(state.selection.size || isDragging)))
    select(index, "only");
});

watch(() => {
  if (board?.puzzle !== state.game.puzzle) board = new Board(state.game.puzzle);
  board.draw();
  const { classList } = one("#board-frame");
  if (classList.contains("zoomed") === state.zoom) return;
  classList.toggle("zoomed", state.zoom);
  if (state.selection.size) board.cells[state.cursor].scrollIntoView({ block: "nearest", inline: "center" });
  new Grid(one("#board .board:last-of-type")).centre();
});
