// A draft: how many solutions it has so far, what is likely wrong with it, and its way to becoming a game.

import { element } from "../../views/html/walkthrough.js";
import { board } from "./board.js";
import { changeRules } from "./clues.js";
import { coach } from "./coach.js";
import { showBadge } from "./facts.js";
import { Game, newId } from "./game.js";
import { resume } from "./opening.js";
import { forget } from "./saving.js";
import { ask, LatestRequest, menu } from "./server.js";
import { announce, commands, setGame, state, watch } from "./state.js";
import { button, paragraph, segments, titled } from "./widgets.js";

/**
 * @import { Card } from "./coach.js"
 * @import { Puzzle } from "./server.js"
 * @typedef {{count: keyof typeof COUNTS, cause: string | null, slips: string[], cells: number[]}} Verdict
 */

const COUNTS = { none: "No solution", one: "One solution", several: "Several solutions", unknown: "Not yet counted" };
const HOW_TO_TYPE = "Type row by row, with 0 for a blank. Choose Clue for cages, lines, dots and regions.";
const BOLD = "Bold digits are givens. To make another digit one, type it again.";
const UNCOUNTED = "Its solutions take too long to count as you type. You can go on, or start playing.";
const TYPING_PAUSE = 200;
const counting = new LatestRequest();

// The draft as it was last seen, and the verdict on that once it has come.
/** @type {{game: Game | null, contents: string}} */
let seen = { game: null, contents: "" };
/** @type {Verdict | null} */
let verdict = null;

// Several solutions are no fault in a puzzle that is still being typed.
const isAtFault = () => verdict?.count === "none" || (verdict?.count === "several" && state.game.reading.isRefused);

function showVerdict() {
  const { past, reading } = state.game;
  const changed = new Set(past.flatMap(({ changes }) => changes.map(([index]) => index)));
  state.flags = new Map(reading.doubtful?.filter((cell) => !changed.has(cell)).map((cell) => [cell, "doubtful"]));
  for (const cell of (isAtFault() && verdict?.cells) || []) state.flags.set(cell, "fault");
  showBadge(verdict ? COUNTS[verdict.count] : "Counting…", verdict?.count ?? "counting");
  board.draw();
  if (!coach.isAnswering && !coach.isWaiting) coach.rest();
}

/** @param {Verdict} found */
function settle(found) {
  verdict = found;
  showVerdict();
  if (isAtFault() || found.count === "one") announce(found.cause ?? COUNTS[found.count]);
}

watch(() => {
  const { game } = state;
  const contents = game.isDraft ? JSON.stringify([game.setting, game.position.entries]) : "";
  if (game === seen.game && contents === seen.contents) return;
  [seen, verdict] = [{ game, contents }, null];
  if (!game.isDraft) return counting.cancel();
  showVerdict();
  counting.run(
    async (signal) => {
      await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE));
      settle(await ask("solutions", game.setting, signal));
    },
    (cause) => settle({ count: "unknown", cause, slips: [], cells: [] }),
  );
});

/** @param {number} size */
export function openBlank(size) {
  coach.ask("edit", { size }, (puzzle) => {
    setGame(Object.assign(new Game(puzzle), { id: newId(), title: "Your puzzle", isDraft: true }));
  });
}

function startPlaying() {
  const draft = state.game;
  coach.ask("game", draft.setting, (/** @type {Puzzle} */ puzzle) => {
    if (puzzle.fault) {
      draft.reading = { ...draft.reading, isRefused: true };
      coach.rest();
      return showVerdict();
    }
    const game = Object.assign(new Game(puzzle), { title: draft.title, reading: { note: puzzle.note } });
    resume(game, draft.hasProgress || draft.origin === game.line ? [...draft.cells] : null);
    game.hasWork ||= draft.hasWork;
    forget(draft.id);
    return setGame(game);
  });
}

/** @param {string} rule */
function ruleSwitch(rule) {
  const { variant } = state.game.puzzle;
  const isOn = variant.includes(rule);
  const toggle = () => changeRules({ [isOn ? "dropRule" : "addRule"]: rule });
  return Object.assign(button(titled(rule), toggle, "chip"), { ariaPressed: String(isOn) });
}

let areRulesOpen = false;

function furtherRules() {
  const switches = [...new Set([...menu.rules, ...state.game.puzzle.variant])].map(ruleSwitch);
  const parts = [element("summary", {}, "Further rules"), element("div", { className: "chips" }, ...switches)];
  const fold = element("details", { open: areRulesOpen }, ...parts);
  parts[0].onclick = () => (areRulesOpen = !fold.open);
  return fold;
}

// Only an empty grid has a choice of sizes.
function sizeSwitch() {
  const { n, blanks, hasWork, origin } = state.game;
  if (blanks < n * n || hasWork || origin) return [];
  const labels = menu.sizes.map((size) => `${size}×${size}`);
  const choose = (/** @type {number} */ index) => menu.sizes[index] === n || openBlank(menu.sizes[index]);
  return [segments("Size", labels, menu.sizes.indexOf(n), choose)];
}

/** @type {(question: string, title: string) => HTMLElement} */
function inquiry(question, title) {
  /** @param {{text: string, board?: string, view?: string, marks?: string}} found */
  const show = (found) => coach.say({ kind: found.view ? "review" : "plain", title, ...found });
  return button(title, () => coach.ask("inquiry", { ...state.game.setting, question }, show), "chip");
}

function inquiries() {
  if (verdict?.count === "none") return [inquiry("conflict", "Smallest conflict")];
  const last = verdict?.count === "one" ? inquiry("spare", "Spare clues") : inquiry("candidates", "True candidates");
  return [inquiry("logic", "Logic so far"), last];
}

/** @returns {{title: string, text: string}} */
function heading() {
  const { doubtful, isRefused } = state.game.reading;
  if (isAtFault()) return { title: "This puzzle needs correcting", text: verdict?.cause ?? "" };
  if (doubtful) {
    const marked = doubtful.length ? ", above all the cells marked ?" : ".";
    return { title: "Is this your grid?", text: `Compare it with your picture${marked} ${BOLD}` };
  }
  if (verdict?.count === "one") return { title: "Ready to play", text: "It has exactly one solution." };
  if (verdict?.count === "unknown") return { title: "Type in the puzzle", text: verdict.cause ?? UNCOUNTED };
  return isRefused ? { title: "Correct the puzzle", text: "" } : { title: "Type in the puzzle", text: HOW_TO_TYPE };
}

/** @returns {Card} */
export function draftCard() {
  const { note, picture, doubtful, isRefused } = state.game.reading;
  return {
    ...heading(),
    kind: `draft ${isAtFault() ? "mistake" : ""} ${doubtful || isRefused ? "" : "typing"}`,
    body: [
      ...(verdict?.slips ?? []).map((slip) => element("p", { className: "task" }, ...board.grid.withCellNames(slip))),
      ...(picture ? [element("img", { src: picture, alt: "The grid in your picture", className: "picture" })] : []),
      ...(note ? [paragraph(note)] : []),
      ...sizeSwitch(),
      element("div", { className: "chips", role: "group" }, "Show:", ...inquiries()),
      furtherRules(),
    ],
    actions: [button("Start playing", startPlaying, "primary")],
  };
}

commands.edit = () => {
  const { puzzle, title, cells, line } = state.game;
  setGame(Object.assign(new Game(puzzle), { id: newId(), title, cells: [...cells], isDraft: true, origin: line }));
};
