// The board. The drawing lies over a grid of plain elements, which take the pointer, the focus and the colours.

import { around, element, Grid, one } from "../../views/html/walkthrough.js";
import { drawDigits } from "./digits.js";
import { bit, digitsIn } from "./game.js";
import { refresh, state, watch } from "./state.js";

export const COLOURS = ["blue", "orange", "green", "pink", "yellow", "violet"];
const FLAG_WORDS = { fault: "at fault", doubtful: "doubtful" };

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
    root.prepend(cells);
    if (hadFocus) this.cells[state.cursor].focus();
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
    return [this.grid.names[index], contents, this.puzzle.clues[index]].filter(Boolean).join(", ");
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
  board.cells[index].focus({ preventScroll: !state.zoom });
}

/** @param {PointerEvent} event */
function cellUnder({ clientX, clientY }) {
  const cell = around(document.elementFromPoint(clientX, clientY), "[role=gridcell]");
  return board.cells.indexOf(/** @type {HTMLDivElement} */ (cell));
}

let isDragging = false;

one("#board").addEventListener("pointerdown", (event) => {
  const index = cellUnder(event);
  if (event.button) return;
  isDragging = index >= 0;
  if (index < 0) return;
  event.preventDefault();
  select(index, state.several || event.shiftKey || event.ctrlKey || event.metaKey ? "toggle" : "only");
});

one("#board").addEventListener("pointermove", (event) => {
  isDragging &&= event.buttons === 1;
  const index = isDragging ? cellUnder(event) : -1;
  if (index >= 0 && index !== state.cursor) select(index, "add");
});

addEventListener("pointerup", () => {
  isDragging = false;
});

// A screen reader or the Tab key may bring the focus here by itself.
one("#board").addEventListener("focusin", ({ target }) => {
  const index = board.cells.indexOf(/** @type {HTMLDivElement} */ (target));
  if (index >= 0 && (index !== state.cursor || !(state.selection.size || isDragging))) select(index, "only");
});

watch(() => {
  if (board?.puzzle !== state.game.puzzle) board = new Board(state.game.puzzle);
  board.draw();
  one("#board-frame").classList.toggle("zoomed", state.zoom);
});
