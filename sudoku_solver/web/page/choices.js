// A list of puzzles or saved games to choose from, each with a thumbnail, its level and when it was last played.

import { element } from "../../views/html/walkthrough.js";
import { unpackedCells } from "./packing.js";
import { forget, savedGame } from "./saving.js";
import { ask, RequestError } from "./server.js";
import { state } from "./state.js";
import { counted, icon, levelOf } from "./widgets.js";

/**
 * @import { Saved } from "./saving.js"
 * @import { Found } from "./server.js"
 */

const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

// What each item that has not been in view yet still needs from the server.
/** @type {WeakMap<Element, () => void>} */
const unseen = new WeakMap();
const observer = new IntersectionObserver((entries) => {
  for (const { target } of entries.filter(({ isIntersecting }) => isIntersecting)) {
    observer.unobserve(target);
    unseen.get(target)?.();
  }
});

// One request at a time to each route, and none for an item that has gone, so that the server stays free for play.
const queues = { thumbnail: Promise.resolve(), rating: Promise.resolve() };

/** @type {(place: HTMLElement, route: keyof typeof queues, body: object, show: (answer: any) => void) => void} */
function fill(place, route, body, show) {
  queues[route] = queues[route].then(async () => {
    try {
      if (place.closest("dialog[open]")) show(await ask(route, body));
    } catch (error) {
      if (!(error instanceof RequestError)) throw error;
    }
  });
}

/** @param {Saved} saved */
function progressOf({ cells, isDraft, time }) {
  const blanks = unpackedCells(cells).filter(({ digit }) => !digit).length;
  const stage = isDraft ? "Draft" : blanks ? `${counted(blanks, "cell")} to go` : "Filled in";
  return time > 0 ? `${stage} · ${DATE.format(time)}` : stage;
}

/** @type {(found: Found, saved: Saved | null, onclick: () => void) => HTMLElement} */
function choice({ title, line, fault }, saved, onclick) {
  const [thumbnail, level] = ["thumbnail", "level"].map((className) => element("span", { className }));
  const detail = element("span", {}, fault ?? (saved ? progressOf(saved) : ""));
  const words = element("span", { className: "words" }, element("b", {}, title ?? ""), " ", level, " ", detail);
  const item = element("li", {}, element("button", { type: "button", onclick }, thumbnail, words));
  thumbnail.ariaHidden = "true";
  unseen.set(item, () => {
    const cells = saved ? unpackedCells(saved.cells) : undefined;
    const position = {
      givens: cells?.map(({ digit, given }) => digit * given),
      entries: cells?.map(({ digit }) => digit),
    };
    fill(thumbnail, "thumbnail", { puzzle: line, ...position }, ({ board }) => (thumbnail.innerHTML = board));
    if (saved?.isDraft) return;
    fill(level, "rating", { puzzle: line, brief: true }, (rating) => {
      if (rating.level) level.append(levelOf(rating), rating.time ? ` · ${rating.time}` : "");
    });
  });
  if (line) observer.observe(item);
  return item;
}

/** @type {(found: Found[], choose: (found: Found) => void) => HTMLElement[]} */
export const puzzleChoices = (found, choose) =>
  found.map((each) => choice(each, savedGame(each.line ?? ""), () => choose(each)));

/** @type {(games: Saved[], choose: (found: Found) => void) => HTMLElement[]} */
export const gameChoices = (games, choose) =>
  games.map((saved) => {
    const item = choice(saved, saved, () => choose(saved));
    const onclick = () => {
      if (saved.hasWork && !confirm(`Delete “${saved.title}” and all its moves?`)) return;
      forget(saved.id);
      item.remove();
    };
    const deleter = {
      type: /** @type {const} */ ("button"),
      className: "button plain",
      ariaLabel: `Delete ${saved.title}`,
    };
    if (saved.id !== state.game?.id) item.append(element("button", { ...deleter, onclick }, icon("close")));
    return item;
  });
