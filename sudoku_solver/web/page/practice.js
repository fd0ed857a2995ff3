// A technique's lesson, an exercise in it, and the verdict.

import { element, one } from "../../views/html/walkthrough.js";
import { coach } from "./coach.js";
import { Game } from "./game.js";
import { showHint } from "./hints.js";
import { isRefused } from "./mistakes.js";
import { menu } from "./server.js";
import { commands, refresh, setGame, state } from "./state.js";
import { button, paragraph } from "./widgets.js";

/** @type {Record<string, string>} */
const VERDICTS = {
  right: "Right",
  partial: "Nearly there",
  stray: "True, but",
  wrong: "Not so",
  none: "No answer yet",
};

const dialog = /** @type {HTMLDialogElement} */ (one("#lessons"));

// `before` is the game to go back to.
/** @type {{technique: string, name: string, parts: [string, string][], set: object, before: Game}} */
let exercise;

/**
 * @param {string} technique
 * @param {number} seed
 */
function practise(technique, seed) {
  dialog.close();
  coach.ask("exercise", { technique, seed }, ({ game: puzzle, name, parts }) => {
    const game = Object.assign(new Game(puzzle), { isExercise: true, title: `Practice: ${name}` });
    const before = state.game.isExercise ? exercise.before : state.game;
    exercise = { technique, name, parts, set: { ...game.position, technique }, before };
    setGame(game);
  });
}

function restart() {
  while (state.game.past.length) state.game.undo();
  refresh();
}

const another = () => practise(exercise.technique, 1 + Math.floor(Math.random() * 2 ** 31));

function showMe() {
  restart();
  coach.ask("hint", exercise.set, (found) => isRefused(found, "No hint") || showHint(found, 1));
}

function judge() {
  const { entries: answerEntries, notes: answerNotes } = state.game.position;
  coach.ask("judge", { ...exercise.set, answerEntries, answerNotes }, ({ verdict, text }) => {
    const retry = [button("Start again", restart), button("Show me", showMe)];
    const actions = verdict === "right" ? [button("Another position", another, "primary")] : retry;
    const kind = { right: "right", wrong: "mistake" }[String(verdict)] ?? "plain";
    coach.say({ kind, title: VERDICTS[verdict], text, actions });
  });
}

/** @returns {import("./coach.js").Card} */
export function lessonCard() {
  const parts = exercise.parts.map(([heading, text]) => paragraph(element("b", {}, `${heading}. `), text));
  const task = "It is the next step here. Erase the candidates that it rules out, or place its digit.";
  return {
    kind: "lesson",
    title: exercise.name,
    body: [...parts, element("p", { className: "task" }, task)],
    actions: [
      button("Check my answer", judge, "primary"),
      button("Show me", showMe),
      button("Another position", another),
      button("Back to my game", () => setGame(exercise.before), "plain"),
    ],
  };
}

for (const family of new Set(menu.lessons.map(([family]) => family))) {
  const members = menu.lessons.filter(([its]) => its === family);
  const chips = members.map(([, technique, name]) => button(name, () => practise(technique, 0), "chip"));
  one("#families").append(element("h3", {}, family), element("div", { className: "chips" }, ...chips));
}

commands.lessons = () => dialog.showModal();
