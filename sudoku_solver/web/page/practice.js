// A technique's lesson, an exercise in it, and the verdict.

import { element, one } from "../../views/html/walkthrough.js";
import { coach } from "./coach.js";
import { Game, newId } from "./game.js";
import { showHint } from "./hints.js";
import { isRefused } from "./mistakes.js";
import { linkOf } from "./packing.js";
import { menu } from "./server.js";
import { openGame } from "./start.js";
import { commands, refresh, setGame, state } from "./state.js";
import { button, paragraph } from "./widgets.js";

/** @import { Exercise } from "./server.js" */

/** @type {Record<string, string>} */
const VERDICTS = {
  right: "Right",
  partial: "Nearly there",
  stray: "True, but",
  wrong: "Not so",
  none: "No answer yet",
};
const TO_PLACE = "It places a digit here. Select the cell, and type the digit.";
const TO_STRIKE = "It rules out candidates here. To strike one out, select its cell and type its digit.";

const dialog = /** @type {HTMLDialogElement} */ (one("#lessons"));

/**
 * @param {string} technique
 * @param {number} seed
 */
function practise(technique, seed) {
  dialog.close();
  coach.ask("exercise", { technique, seed }, ({ game: puzzle, ...lesson }) => {
    const { game: last, mode } = state;
    const game = Object.assign(new Game(puzzle), { id: newId(), title: `Practice: ${lesson.name}` });
    const before = last.exercise?.before ?? { ...linkOf(last), id: last.id };
    game.exercise = { ...lesson, set: { ...game.position, technique }, before };
    setGame(game, seed && last.exercise?.places === lesson.places ? mode : undefined);
  });
}

/** @param {Exercise} exercise */
function buttonsFor({ set, before }) {
  const another = () => practise(set.technique, 1 + Math.floor(Math.random() * 2 ** 31));
  const showMe = () => {
    state.game.become(state.game.start);
    refresh();
    coach.ask("hint", set, (found) => isRefused(found, "No hint") || showHint(found, 1));
  };
  return {
    showMe: button("Show me", showMe),
    another: button("Another position", another),
    back: button("Back to my game", () => openGame(before), "plain"),
  };
}

/** @param {Exercise} exercise */
function judge(exercise) {
  const { entries: answerEntries, notes: answerNotes } = state.game.position;
  coach.ask("judge", { ...exercise.set, answerEntries, answerNotes }, ({ verdict, text }) => {
    const { showMe, another, back } = buttonsFor(exercise);
    another.classList.add("primary");
    const kind = { right: "right", wrong: "mistake" }[String(verdict)] ?? "plain";
    coach.say({ kind, title: VERDICTS[verdict], text, actions: [verdict === "right" ? another : showMe, back] });
  });
}

/** @type {(exercise: Exercise) => import("./coach.js").Card} */
export function lessonCard(exercise) {
  const parts = exercise.parts.map(([heading, text]) => paragraph(element("b", {}, `${heading}. `), text));
  const task = element("p", { className: "task" }, exercise.places ? TO_PLACE : TO_STRIKE);
  const check = button("Check my answer", () => judge(exercise), "primary");
  const actions = element("div", { className: "row" }, check, ...Object.values(buttonsFor(exercise)));
  return { kind: "lesson", title: exercise.name, body: [task, actions, ...parts] };
}

for (const family of new Set(menu.lessons.map(([family]) => family))) {
  const members = menu.lessons.filter(([its]) => its === family);
  const chips = members.map(([, technique, name]) => button(name, () => practise(technique, 0), "chip"));
  one("#families").append(element("h3", {}, family), element("div", { className: "chips" }, ...chips));
}

commands.lessons = () => dialog.showModal();
