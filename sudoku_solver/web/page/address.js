// The address bar holds the position, and each game has an entry in the browser's history, marked with its id.

import { addressOf } from "./packing.js";
import { recall, remember } from "./saving.js";
import { state, watch } from "./state.js";

/** @import { Game } from "./game.js" */

// Safari throws at the 101st change in 30 s.
const PAUSE = 400;

/** @type {Game | null} */
let shown = null;
let timer = 0;

/** @param {Game} game */
function write(game) {
  const address = addressOf(game);
  const isMarked = history.state?.id === game.id;
  if (isMarked && address === location.href) return;
  if (isMarked) remember("replaced", { [location.href]: game.id }, "sessionStorage");
  history.replaceState({ id: game.id }, "", address);
}

// If the address is replaced during a reload, Chromium loads the old one without its mark.
/** @type {() => string | undefined} */
export const idAtLoad = () =>
  history.state?.id ?? recall("replaced", /** @type {Record<string, string>} */ ({}), "sessionStorage")[location.href];

// Back may have led to another game's entry, which is still being opened.
function writeLate() {
  timer = 0;
  if (shown && (history.state?.id ?? shown.id) === shown.id) write(shown);
}

watch(() => {
  const { game } = state;
  if (game === shown) {
    if (!timer) timer = setTimeout(writeLate, PAUSE);
    return;
  }
  if (shown && shown.id !== game.id && history.state?.id === shown.id) {
    write(shown);
    history.pushState({ id: game.id }, "", addressOf(game));
  } else write(game);
  shown = game;
});
