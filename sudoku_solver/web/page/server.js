// Asking the server, and the shapes of its answers.

/**
 * @typedef {object} Puzzle
 * @property {string} line The puzzle with all its rules, as the server reads it back.
 * @property {string | null} title
 * @property {string} symbols
 * @property {number[]} givens Digits count from 1 everywhere, and bit 0 of a mask is the first.
 * @property {number[] | null} marks Where the puzzle itself limits the candidates.
 * @property {number[]} entries
 * @property {number[] | null} notes
 * @property {boolean} [notesArePartial]
 * @property {string[]} variant Those of its rules that can be switched on and off.
 * @property {string[]} rules In words.
 * @property {string | null} [fault] Why it has not exactly one solution.
 * @property {string | null} [note]
 * @property {string} board The empty board, in SVG.
 * @property {boolean} isCrowded
 * @property {[number, number][]} spots Each candidate's place, from the centre of its cell.
 * @property {Clue[]} clues
 * @property {string[]} cluesByCell In words.
 * @property {number[][]} peers
 * @property {[number, number[]][][]} weakLinks By cell: other cells, and what each digit here rules out there.
 *
 * @typedef {{id: string, kind: string, name: string, cells: number[], number: string}} Clue
 * @typedef {{name: string, noun: string, advice: string, prompt: string, isText: boolean}} Kind
 *
 * @typedef {object} Reading What there is to say about a game's source.
 * @property {string | null} [note]
 * @property {number[] | null} [doubtful]
 * @property {string} [picture]
 * @property {boolean} [isRefused] Whether it was offered as finished, and had not exactly one solution.
 *
 * @typedef {{id?: string, title?: string | null, line?: string, cells?: string, isDraft?: boolean}} Source
 * @typedef {Source & Reading & {fault?: string}} Found
 * @typedef {{found: Found[], hasMore: boolean}} Listing
 *
 * @typedef {object} Menu
 * @property {Listing & {name: string} | null} opening
 * @property {Found} sample
 * @property {string[]} collections
 * @property {string[]} levels
 * @property {string[]} rules
 * @property {string[]} variants
 * @property {Kind[]} kinds
 * @property {number[]} sizes
 * @property {number[]} sizesWithBoxes
 * @property {[family: string, id: string, name: string][]} lessons
 * @property {number} largestFile
 *
 * @typedef {{cell: number, digit: number, isErased: boolean, text: string}} Mistake
 * @typedef {{placed: [number, number][], left: [number, number][]}} Effect
 *
 * @typedef {object} Help
 * @property {Mistake[]} mistakes
 * @property {number[] | null} solution Null where it is not known, as a hard variant's may not be.
 * @property {string | null} message
 * @property {string} [view]
 * @property {Effect[]} [effects]
 *
 * @typedef {object} Exercise
 * @property {string} name
 * @property {[heading: string, text: string][]} parts
 * @property {boolean} places Whether its answer is a digit, and not candidates to strike out.
 * @property {{technique: string}} set With the position.
 * @property {Found} before The game to go back to.
 */

// A failure whose message is meant for the player.
export class RequestError extends Error {}

const UNREACHABLE = "The solver does not answer. Is “sudoku-solver play” still running? Your game is safe here.";

/**
 * @param {string} route
 * @param {object} [body] Sent as JSON, unless it is a file.
 * @param {AbortSignal} [signal]
 * @returns {Promise<any>}
 */
export async function ask(route, body, signal) {
  const sending = body && { method: "POST", body: body instanceof Blob ? body : JSON.stringify(body) };
  const answer = await fetch(`page/${route}`, { ...sending, signal })
    .then((response) => response.json())
    .catch(() => ({ error: UNREACHABLE }));
  signal?.throwIfAborted();
  if (answer.error) throw new RequestError(answer.error);
  return answer;
}

// One request at a time. A new one cancels the last, and the server then drops its work.
export class LatestRequest {
  controller = new AbortController();

  cancel() {
    this.controller.abort();
  }

  /**
   * @param {(signal: AbortSignal) => Promise<unknown>} work
   * @param {(message: string) => void} complain
   */
  async run(work, complain) {
    this.cancel();
    this.controller = new AbortController();
    const { signal } = this.controller;
    try {
      await work(signal);
    } catch (error) {
      if (error instanceof RequestError) complain(error.message);
      else if (error !== signal.reason) throw error;
    }
  }
}

/** @type {Menu} */
export const menu = await ask("menu");
