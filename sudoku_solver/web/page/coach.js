// The coach's card: one answer at a time, which lasts as long as the position that it is about.

import { all, around, element, one, Walkthrough } from "../../views/html/walkthrough.js";
import { board, cover } from "./board.js";
import { ask, LatestRequest } from "./server.js";
import { announce, state, watch } from "./state.js";
import { button, icon, paragraph } from "./widgets.js";

/**
 * @typedef {object} Card
 * @property {string} kind Its class.
 * @property {string} [title]
 * @property {string} [text] Cells that it names can be pointed at.
 * @property {Node} [lead] Above the title.
 * @property {Node[]} [body]
 * @property {string} [view] Steps, as the server drew them.
 * @property {string} [board] A drawing to show in place of the grid.
 * @property {string} [after] Words below the steps.
 * @property {(digit: number) => void} [takeDigit] What a digit key does, in place of writing.
 * @property {string} [marks] To draw on the player's own grid.
 * @property {HTMLElement[]} [actions]
 */

const BUSY_DELAY = 250;
const LONG_TEXT = 300;
const root = one("#coach");

const snapshot = () => JSON.stringify([state.game.position, state.game.setting, state.game.puzzle.line]);

// A long text gets a paragraph for each sentence.
/** @param {string} text */
const paragraphsOf = (text) => (text.length > LONG_TEXT ? text.split(/(?<=\.) (?=[A-Z])/) : [text].filter(Boolean));

class Coach {
  request = new LatestRequest();
  // The card to show when there is no question.
  /** @type {() => Card} */
  idleCard = () => ({ kind: "idle" });
  /** @type {Walkthrough | null} */
  walkthrough = null;
  isAnswering = false;
  /** @type {Card} */
  card = { kind: "idle" };
  /** @type {{game: unknown, snapshot: string, move: unknown}} */
  about = { game: null, snapshot: "", move: null };

  get isWaiting() {
    return root.ariaBusy === "true";
  }

  // A review shows other positions than the player's, so nothing can be written meanwhile.
  get isReviewing() {
    return this.card.kind === "review";
  }

  rest() {
    this.request.cancel();
    this.draw(this.idleCard(), false);
  }

  /** @param {Card} card */
  say(card) {
    this.request.cancel();
    this.draw(card, true);
    (this.walkthrough ?? board).grid.centre();
    // All of the card if it fits, and else its top.
    for (const part of [root, one(".closer", root)]) part.scrollIntoView({ block: "nearest" });
    const step = this.walkthrough?.voice.textContent;
    announce([card.title, card.text, step, card.after].filter(Boolean).join(". "));
  }

  /**
   * @param {string} route
   * @param {object} body
   * @param {(answer: any) => unknown} then
   */
  ask(route, body, then) {
    const waiting = { kind: "busy", title: "Thinking", actions: [button("Stop", () => this.rest())] };
    return this.request.run(
      async (signal) => {
        const timer = setTimeout(() => signal.aborted || this.draw(waiting, true), BUSY_DELAY);
        root.ariaBusy = "true";
        const answer = await ask(route, body, signal).finally(() => {
          clearTimeout(timer);
          if (this.request.controller.signal === signal) root.ariaBusy = null;
        });
        await then(answer);
      },
      (text) => this.say({ kind: "trouble", title: "That did not work", text }),
    );
  }

  /**
   * @param {Card} card
   * @param {boolean} isAnswering
   */
  draw(card, isAnswering) {
    const { kind, title, text, lead, body = [], view, after, marks = "", actions = [] } = card;
    const focused = root.contains(document.activeElement) ? document.activeElement?.textContent : null;
    Object.assign(this, { card, isAnswering });
    this.about = { game: state.game, snapshot: snapshot(), move: state.game.past.at(-1) };
    const article = element("article", { className: "sudoku-walkthrough", tabIndex: -1, innerHTML: view ?? "" });
    root.className = kind;
    root.replaceChildren(
      ...(isAnswering ? [this.closeButton()] : []),
      lead ?? "",
      title ? element("h2", {}, title) : "",
      ...paragraphsOf(text ?? "").map((each) => paragraph(...board.grid.withCellNames(each))),
      ...body,
      view ? article : "",
      after ? element("p", { className: "task" }, after) : "",
      actions.length ? element("div", { className: "row actions" }, ...actions) : "",
    );
    board.grid.draw(marks);
    this.walkthrough = view ? new Walkthrough(article) : null;
    cover(this.walkthrough?.grid.svg ?? element("div", { innerHTML: card.board ?? "" }).querySelector("svg"));
    if (focused !== null) this.takeFocus(focused);
  }

  closeButton() {
    const closer = element("button", { type: "button", className: "button plain closer" }, icon("close"));
    return Object.assign(closer, { ariaLabel: "Close", onclick: () => this.rest() });
  }

  // The button that had the focus is gone. One with the same label or the main action takes over.
  /** @param {string | undefined} label */
  takeFocus(label) {
    const twin = all("button", root).find((each) => label && each.textContent === label);
    (twin ?? root.querySelector(".primary") ?? root).focus({ preventScroll: true });
  }
}

export const coach = new Coach();

root.addEventListener("pointerover", ({ target }) => {
  if (!coach.walkthrough) board.grid.pointAt(around(target, ".cell-name")?.textContent);
});

// A drawn step hides the player's notes, so any move at all puts it away.
watch(() => {
  const { game, move } = coach.about;
  const isCovered = (coach.walkthrough || coach.card.board) && move !== state.game.past.at(-1);
  if (game !== state.game || coach.about.snapshot !== snapshot() || isCovered) coach.rest();
});
