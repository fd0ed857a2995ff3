// The editor for a draft's clues. The server lists the kinds, reads each clue and draws it, so none is named here.

import { element, one } from "../../views/html/walkthrough.js";
import { board } from "./board.js";
import { ask, LatestRequest, menu, RequestError } from "./server.js";
import { announce, refresh, state, toast, watch } from "./state.js";
import { button, titled } from "./widgets.js";

/** @import { Clue, Puzzle } from "./server.js" */

const form = one("#clue");
const kind = /** @type {HTMLSelectElement} */ (one("#clue-kind"));
const number = /** @type {HTMLInputElement} */ (one("#clue-number"));
const redrawing = new LatestRequest();

// The clue that is being changed, for as long as one of its cells is selected.
/** @type {Clue | undefined} */
let chosen;
// Each change starts from the one before, however fast they are typed.
let queue = Promise.resolve();

/**
 * @param {object} change
 * @param {() => void} [ifRefused]
 */
export function changeRules(change, ifRefused) {
  const { game } = state;
  form.ariaBusy = "true";
  const mine = queue.then(async () => {
    try {
      /** @type {Puzzle} */
      const puzzle = await ask("edit", { puzzle: game.line, ...change });
      if (puzzle.line !== game.line) game.make({ changes: [], line: puzzle.line });
      game.puzzle = puzzle;
    } catch (error) {
      if (!(error instanceof RequestError)) throw error;
      toast(error.message);
      ifRefused?.();
    }
    if (queue === mine) form.ariaBusy = null;
    refresh();
  });
  queue = mine;
}

/** @param {Clue} clue */
function choose(clue) {
  chosen = clue;
  [kind.value, number.value] = [clue.kind, clue.number];
  Object.assign(state, { selection: new Set(clue.cells), cursor: clue.cells[0] });
  refresh();
  board.focus();
}

// The form is free for the next clue at once. If this one is refused, it comes back.
export function addClue() {
  const [was, selection] = [chosen, state.selection];
  if (!selection.size && !menu.kinds[kind.selectedIndex].isText) return toast("Select the clue’s cells first.");
  const clue = { kind: kind.value, cells: [...selection], number: number.value };
  board.focus();
  [chosen, number.value, state.selection] = [undefined, "", new Set()];
  changeRules({ ...clue, remove: was?.id }, () => {
    if (!state.selection.size) [chosen, number.value, state.selection] = [was, clue.number, selection];
  });
  announce(`${kind.selectedOptions[0].text} ${clue.number}`);
  refresh();
}

const cluesHere = () => state.game.puzzle.clues.filter(({ cells }) => cells.includes(state.cursor));

export function removeClue() {
  const here = state.selection.size ? cluesHere() : [];
  const clue = chosen ?? (here[1] ? undefined : here[0]);
  if (!clue) return toast(here.length ? "Several clues are here. Choose one first." : "Select a cell of a clue first.");
  [chosen, number.value] = [undefined, ""];
  changeRules({ remove: clue.id });
}

// A key that is pressed while the focus is still on the grid.
/** @param {string} key */
export function typeNumber(key) {
  if (key === "Backspace" && !number.value) removeClue();
  else number.value = key === "Backspace" ? number.value.slice(0, -1) : number.value + key;
}

function drawForm() {
  const { game, selection } = state;
  if (chosen && !(game.puzzle.clues.includes(chosen) && chosen.cells.some((cell) => selection.has(cell)))) {
    [chosen, number.value] = [undefined, ""];
  }
  const { advice, prompt, isText } = menu.kinds[kind.selectedIndex];
  // On a phone, numbers come from the keypad below, as the system's would cover the grid.
  Object.assign(number, { placeholder: prompt || "None", inputMode: isText ? "text" : "none" });
  one("#clue-add").textContent = chosen ? "Change" : "Add";
  const chips = (selection.size ? cluesHere() : []).map((clue) =>
    Object.assign(
      button(clue.name, () => choose(clue), "chip"),
      { ariaPressed: String(clue === chosen) },
    ),
  );
  const remover = chosen ? [button("Remove", removeClue, "chip")] : [];
  one("#clue-help").replaceChildren(...(chips.length ? ["Change:", ...chips, ...remover] : [advice]));
}

watch(() => {
  const { game, mode } = state;
  form.hidden = mode !== "clue";
  if (mode === "clue") drawForm();
  // Undo, or another tab, has changed the rules.
  if (!game.isDraft || game.line === game.puzzle.line) return redrawing.cancel();
  redrawing.run(async (signal) => {
    game.puzzle = { ...(await ask("edit", { puzzle: game.line }, signal)), line: game.line };
    refresh();
  }, toast);
});

kind.append(...menu.kinds.map(({ name, noun }) => element("option", { value: name }, titled(noun))));
kind.addEventListener("change", drawForm);
// A number that is typed straight after picking a kind goes to its field.
kind.addEventListener("keydown", ({ key }) => /^\d$/.test(key) && number.focus());
form.addEventListener("submit", (event) => {
  event.preventDefault();
  addClue();
});
