// What the page says about the puzzle: its name, its rating and its rules.

import { element, one } from "../../views/html/walkthrough.js";
import { ask, LatestRequest } from "./server.js";
import { commands, state, watch } from "./state.js";
import { button, levelOf } from "./widgets.js";

const rating = new LatestRequest();
/** @type {unknown} */
let shown = null;
/** @type {unknown} */
let shownRules = null;

// In place of the rating.
/** @type {(words: string, className: string) => void} */
export const showBadge = (words, className) => one("#rating").replaceChildren(element("b", { className }, words));

/** @param {HTMLElement} place */
function rate(place) {
  rating.run(
    async (signal) => {
      const { level, score, time, message } = await ask("rating", { puzzle: state.game.line }, signal);
      const badge = element("b", { title: message ?? "" }, level ? levelOf({ level, score }) : "Unrated");
      place.replaceChildren(badge, " ", time ?? "");
    },
    (cause) => place.replaceChildren(element("b", { title: cause }, "Unrated")),
  );
}

watch(() => {
  const { game } = state;
  const { rules } = game.puzzle;
  if (rules !== shownRules) one("#rules ul").replaceChildren(...rules.map((rule) => element("li", {}, rule)));
  one("#rules").hidden = !rules.length;
  shownRules = rules;
  if (game === shown) return;
  shown = game;
  const isInPlay = !game.isDraft && !game.exercise;
  const place = element("span", { id: "rating" });
  const editor = isInPlay ? button("Edit", commands.edit, "plain") : "";
  one("#facts").replaceChildren(element("h2", {}, game.title), place, editor);
  document.title = `${game.title} · Deductive Sudoku`;
  one("#asks").hidden = !isInPlay;
  if (isInPlay) rate(place);
  else rating.cancel();
});
