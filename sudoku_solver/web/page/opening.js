// Opening a puzzle: ready to play, or as a draft whose givens and rules can still be changed.

import { Game, newId } from "./game.js";
import { cellsIn } from "./packing.js";
import { draftOf, savedGame, savedGames, takeUp } from "./saving.js";
import { ask } from "./server.js";
import { setGame, toast } from "./state.js";

/**
 * @import { Cell } from "./game.js"
 * @import { Found, Puzzle } from "./server.js"
 */

// A draft is only drawn. Its solutions are counted once it is open.
/** @type {(line: string, isDraft: boolean | undefined, signal: AbortSignal) => Promise<Puzzle>} */
const load = (line, isDraft, signal) => ask(isDraft ? "edit" : "game", { puzzle: line }, signal);

// Says whether there was such a game.
/** @type {(id: string | undefined, signal: AbortSignal) => Promise<boolean>} */
async function reopen(id, signal) {
  const saved = id && savedGame(id);
  if (!saved) return false;
  const game = new Game(await load(saved.line, saved.isDraft, signal));
  if (!takeUp(game, savedGame(id) ?? saved)) return false;
  setGame(game);
  return true;
}

// Takes up the saved game of this puzzle. A position that was brought along becomes one more move, so neither is lost.
/** @type {(game: Game, brought: Cell[] | null) => void} */
export function resume(game, brought) {
  const saved = savedGame(game.id);
  if (saved && takeUp(game, saved)) game.become(brought ?? game.cells);
  else game.cells = brought ?? game.cells;
  game.hasWork ||= game.hasProgress;
}

// What has an `id` may have been saved. An improper puzzle, and one from a picture, is first shown for correction.
/** @type {(found: Found, signal: AbortSignal) => Promise<void>} */
export async function open({ id, line = "", title, cells, isDraft, note, doubtful, picture }, signal) {
  const twin = cells ? savedGames().find((each) => !each.exercise && each.line === line && each.cells === cells) : null;
  if (await reopen(id ?? (twin?.isDraft === isDraft ? twin?.id : undefined), signal)) return;
  const puzzle = await load(line, isDraft, signal);
  const game = new Game(puzzle);
  game.title = title || puzzle.title || "Your puzzle";
  game.reading = { note: note ?? puzzle.note, doubtful, picture, isRefused: Boolean(puzzle.fault) };
  game.isDraft = Boolean(isDraft || puzzle.fault || doubtful);
  if (game.isDraft) game.id = isDraft ? newId() : draftOf(puzzle.line);
  if (game.isDraft && savedGame(game.id)?.hasWork && (await reopen(game.id, signal))) return;
  const brought = cells ? cellsIn(cells, game) : game.hasProgress ? [...game.cells] : null;
  if (cells && !brought) toast("The link is damaged: it gives the puzzle, but not the position.");
  if (game.isDraft) game.cells = brought ?? game.cells;
  else resume(game, brought);
  setGame(game);
}
