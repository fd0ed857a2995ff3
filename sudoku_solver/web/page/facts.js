// What the page says about the puzzle: its name, its rating and its rules.

import { element, one } from "../../views/html/walkthrough.js";
import { ask, LatestRequest } from "./server.js";
import { commands, state, watch } from "./state.js";
import { button, titled } from "./widgets.js";

const rating = new LatestRequest();
/** @type {unknown} */
let shown = null;

/** @param {HTMLElement} place */
function rate(place) {
  rating.run(
    async (signal) => {
      const { level, score, time, message } = await ask("rating", { puzzle: state.game.puzzle.line }, signal);
      const badge = element("b", { title: message ?? "" }, level ? `${titled(level)} ${score.toFixed(1)}` : "Unrated");
      place.replaceChildren(badge, " ", time ?? "");
    },
    (cause) => place.replaceChildren(element("b", { title: cause }, "Unrated")),
  );
}

watch(() => {
  const { game } = state;
  if (game === shown) return;
  shown = game;
  const isInPlay = !game.isDraft && !game.isExercise;
  const place = element("span", { id: "rating" });
  const editor = isInPlay ? button("Edit", commands.edit, "plain") : "";
  one("#facts").replaceChildren(element("h2", {}, game.title), place, editor);
  document.title = `${game.title} · Deductive Sudoku`;
  one("#asks").hidden = !isInPlay;
  one("#rules").hidden = !game.puzzle.rules.length;
  one("#rules ul").replaceChildren(...game.puzzle.rules.map((rule) => element("li", {}, rule)));
  if (isInPlay) rate(place);
  else rating.cancel();
});
