// Games with their history, and settings, in the browser's storage. Each game has a key of its own.

import { cellsIn, linkOf, packedMove, unpackedMove } from "./packing.js";
import { refresh, state, toast, watch } from "./state.js";

/**
 * @import { Game } from "./game.js"
 * @import { Link, PackedMove } from "./packing.js"
 * @typedef {Pick<Game, "id" | "origin" | "hasWork" | "reading" | "exercise">} Details
 * @typedef {Link & Details & {time: number, past: PackedMove[], future: PackedMove[]}} Saved
 * @typedef {"localStorage" | "sessionStorage"} StorageName
 */

const PREFIX = "game ";
const MOST_WITHOUT_WORK = 12;
const NO_ROOM =
  "This browser cannot save the game. The address still holds your position. To make room, delete games in New puzzle.";

// Storage may be full, forbidden, or hold something else.
/** @type {<Value>(use: () => Value, otherwise: Value) => Value} */
function tried(use, otherwise) {
  try {
    return use();
  } catch {
    return otherwise;
  }
}

/** @type {<Value>(key: string, otherwise: Value, storage?: StorageName) => Value} */
export function recall(key, otherwise, storage = "localStorage") {
  const value = tried(() => JSON.parse(window[storage].getItem(key) ?? ""), null);
  return value?.constructor === Object(otherwise).constructor ? value : otherwise;
}

/** @type {(key: string, value: unknown, storage?: StorageName) => boolean} */
export const remember = (key, value, storage = "localStorage") =>
  tried(() => window[storage].setItem(key, JSON.stringify(value)) ?? true, false);

/** @param {string} id */
export const forget = (id) => tried(() => localStorage.removeItem(PREFIX + id), undefined);

/** @param {string} id */
export function savedGame(id) {
  const saved = recall(PREFIX + id, /** @type {Saved} */ ({}));
  return saved.line && saved.past ? saved : null;
}

// The latest first.
export const savedGames = () =>
  tried(() => Object.keys(localStorage), [])
    .flatMap((key) => (key.startsWith(PREFIX) && savedGame(key.slice(PREFIX.length))) || [])
    .sort((one, other) => other.time - one.time);

// The id of a draft that was opened from this line, not typed.
/** @param {string} line */
export const draftOf = (line) => `draft ${line}`;

// Version 0.3 kept one list, the latest first and without dates.
function migrate() {
  const list = recall("games", /** @type {Saved[]} */ ([])).filter((each) => each?.line && each.past);
  const moved = list.map((old, index) => {
    const id = old.isDraft ? draftOf(old.line) : old.line;
    const details = { id, origin: "", hasWork: true, reading: {}, exercise: null, time: -index };
    return savedGame(id) || remember(PREFIX + id, { ...old, ...details });
  });
  if (list.length && moved.every(Boolean)) localStorage.removeItem("games");
}

// What this tab last wrote or took up.
/** @type {{game: Game | null, version: number, time: number}} */
let stored = { game: null, version: 0, time: 0 };

// Gives the game all that was saved of it, if that fits. Says whether it did.
/** @type {(game: Game, saved: Saved) => boolean} */
export function takeUp(game, { id, line, title, isDraft, origin, hasWork, reading, exercise, ...saved }) {
  const cells = cellsIn(saved.cells, Object.assign(game, { isDraft }));
  if (!cells) return false;
  const [past, future] = [saved.past, saved.future].map((moves) => moves.map(unpackedMove));
  Object.assign(game, { id, line, title, origin, hasWork, reading, exercise, cells, past, future });
  game.version++;
  return true;
}

// Only games that were merely opened, and exercises, ever go unasked.
/** @param {number} kept */
function tidy(kept) {
  const spare = savedGames().filter(({ id, hasWork, exercise }) => id !== state.game.id && (exercise || !hasWork));
  for (const { id } of spare.slice(kept)) forget(id);
}

let hasWarned = false;

function save() {
  const { game } = state;
  if (game === stored.game && game.version === stored.version) return;
  if (game !== stored.game) tidy(MOST_WITHOUT_WORK);
  const { id, origin, hasWork, reading, exercise, version } = game;
  const [past, future] = [game.past, game.future].map((moves) => moves.map(packedMove));
  const saved = { ...linkOf(game), id, origin, hasWork, reading, exercise, past, future, time: Date.now() };
  stored = { game, version, time: saved.time };
  if (remember(PREFIX + id, saved)) return;
  tidy(0);
  if (remember(PREFIX + id, saved) || hasWarned || !hasWork) return;
  hasWarned = true;
  toast(NO_ROOM);
}

// Another tab may have played on. A sleeping tab hears nothing of it, so it also looks before each input.
function catchUp() {
  const { game } = stored;
  const saved = game && savedGame(game.id);
  if (!saved || saved.time <= stored.time || !takeUp(game, saved)) return;
  stored = { game, version: game.version, time: saved.time };
  refresh();
}

migrate();
watch(save);
for (const type of ["storage", "pointerdown", "keydown"]) addEventListener(type, catchUp, true);
