// The rest of the solve, to step through or to keep.

import { element } from "../../views/html/walkthrough.js";
import { coach } from "./coach.js";
import { bit } from "./game.js";
import { isRefused } from "./mistakes.js";
import { ask, LatestRequest } from "./server.js";
import { commands, refresh, state, toast } from "./state.js";
import { button, segments } from "./widgets.js";

const saving = new LatestRequest();

/** @param {object} request */
function save(request) {
  toast("Writing the walkthrough…");
  saving.run(async (signal) => {
    const { document: html } = await ask("review", { ...request, title: state.game.title, save: true }, signal);
    const href = URL.createObjectURL(new Blob([html], { type: "text/html" }));
    element("a", { href, download: "sudoku-walkthrough.html" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    toast("The walkthrough is in your downloads. It needs no server.");
  }, toast);
}

function playFromHere() {
  const { game } = state;
  const shown = coach.walkthrough?.grid.contents() ?? [];
  const digitOf = (/** @type {string} */ symbol) => (symbol ? game.puzzle.symbols.indexOf(symbol) + 1 : 0);
  game.change(({ corner }, index) => {
    const centre = shown[index].candidates.reduce((mask, symbol) => mask | bit(digitOf(symbol)), 0);
    return { digit: digitOf(shown[index].digit), centre, corner: corner & centre };
  });
  coach.rest();
  refresh();
}

/**
 * @param {boolean} short
 * @param {boolean} fromStart
 */
function review(short, fromStart) {
  const { position, blanks } = state.game;
  const request = { ...(fromStart ? { puzzle: position.puzzle } : position), short };
  coach.ask("review", request, (found) => {
    if (isRefused(found, "Nothing to review")) return;
    const path = segments("Path", ["Short path", "Every step"], Number(!short), (index) => review(!index, fromStart));
    const from = segments("Start", ["From here", "From the start"], Number(fromStart), (index) =>
      review(short, !!index),
    );
    const body = [element("div", { className: "row" }, path, blanks ? from : "")];
    const actions = [button("Play from this step", playFromHere), button("Save as a page", () => save(request))];
    coach.say({ kind: "review", title: "Review", body, view: found.view, actions });
  });
}

commands.review = () => review(true, !state.game.blanks);
