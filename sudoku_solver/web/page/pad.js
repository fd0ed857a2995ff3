// The keypad and its tools.

import { all, around, element, one } from "../../views/html/walkthrough.js";
import { board, COLOURS, symbolOf } from "./board.js";
import { announce, commands, refresh, state, watch } from "./state.js";

/** @import { Mode } from "./state.js" */

const modeButtons = all("[data-mode]");

// With no cell to write in, a digit is highlighted.
/**
 * @param {number} digit
 * @param {Mode} mode
 */
export function press(digit, mode) {
  const { game, selection } = state;
  if (mode === "colour") {
    if (digit <= COLOURS.length) game.paint(selection, digit);
  } else if (mode === "highlight" || !game.writable(selection).length) {
    state.highlight = state.highlight === digit ? 0 : digit;
    announce(state.highlight ? `Highlighting ${symbolOf(digit)}` : "Nothing highlighted");
    refresh();
    return;
  } else if (mode === "corner" || mode === "centre") game.note(selection, digit, mode);
  else game.enter(selection, digit, Number(mode === "given"));
  refresh();
  announce(board.cells[state.cursor].ariaLabel ?? "");
}

/** @param {HTMLElement} button */
function choose(button) {
  state.mode = /** @type {Mode} */ (button.dataset.mode);
  announce(button.textContent);
  refresh();
}

/** @param {number} direction */
export function nextMode(direction) {
  const offered = modeButtons.filter((button) => !button.hidden);
  const now = offered.findIndex((button) => button.dataset.mode === state.mode);
  choose(offered[(now + direction + offered.length) % offered.length]);
}

/** @type {(change: () => void, words?: string) => () => void} */
const tool = (change, words) => () => {
  change();
  refresh();
  if (words) announce(words);
};

Object.assign(commands, {
  undo: tool(() => state.game.undo(), "Undone"),
  redo: tool(() => state.game.redo(), "Redone"),
  erase: tool(() => state.game.erase(state.selection), "Erased"),
  fill: tool(() => state.game.fillIn(), "Candidates filled in"),
  several: tool(() => Object.assign(state, { several: !state.several })),
  zoom: tool(() => Object.assign(state, { zoom: !state.zoom })),
});

one("#modes").addEventListener("click", ({ target }) => {
  const button = around(target, "button");
  if (button) choose(button);
});

// A click leaves the focus on the grid, so that typing can go on.
one("#pad").addEventListener("mousedown", (event) => event.preventDefault());

function drawKeys() {
  const { game, mode, highlight } = state;
  const keys = one("#keys");
  const count = mode === "colour" ? COLOURS.length : game.n;
  if (keys.children.length !== count) {
    const key = (/** @type {number} */ digit) =>
      element("button", { type: "button", onclick: () => press(digit, state.mode) });
    keys.replaceChildren(...Array.from({ length: count }, (_, index) => key(index + 1)));
  }
  keys.className = mode;
  keys.style.setProperty("--across", String(count > 10 ? Math.ceil(count / Math.ceil(count / 9)) : count));
  all("button", keys).forEach((key, index) => {
    const left = game.n - game.cells.filter(({ digit }) => digit === index + 1).length;
    const isColour = mode === "colour";
    const face = element("span", {}, isColour ? String(index + 1) : symbolOf(index + 1));
    key.replaceChildren(face);
    key.dataset.left = isColour ? "" : left > 0 ? String(left) : "✓";
    key.className = isColour ? `colour-${index + 1}` : left <= 0 ? "done" : "";
    key.title = isColour ? COLOURS[index] : `${Math.max(0, left)} left`;
    key.ariaPressed = mode === "highlight" ? String(highlight === index + 1) : null;
  });
}

watch(() => {
  const { game, mode } = state;
  for (const button of modeButtons) {
    button.ariaPressed = String(button.dataset.mode === mode);
    button.hidden = (game.isDraft ? ["colour", "highlight"] : ["given"]).includes(button.dataset.mode ?? "");
  }
  drawKeys();
  one("[data-do=undo]").ariaDisabled = String(!game.past.length);
  one("[data-do=redo]").ariaDisabled = String(!game.future.length);
  one("[data-do=several]").ariaPressed = String(state.several);
  one("[data-do=zoom]").ariaPressed = String(state.zoom);
});
