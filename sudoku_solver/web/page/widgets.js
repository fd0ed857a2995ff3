// Small parts that several cards and dialogs share.

import { element } from "../../views/html/walkthrough.js";

/**
 * @param {string} label
 * @param {() => unknown} onclick
 * @param {string} [style] primary, plain or chip
 */
export const button = (label, onclick, style = "") =>
  element("button", { type: "button", className: `button ${style}`, onclick }, label);

/** @param {(Node | string)[]} content */
export const paragraph = (...content) => element("p", {}, ...content);

/** @param {string} name In icons.svg. */
export const icon = (name) =>
  element("span", { innerHTML: `<svg class="icon"><use href="web/page/icons.svg#${name}"/></svg>` }).children[0];

/** @param {string} id As in anti-knight. */
export const titled = (id) => id[0].toUpperCase() + id.slice(1);

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** @param {{level: string, score: number}} rating */
export const levelOf = ({ level, score }) => `${titled(level)} ${score.toFixed(1)}`;

// One of a few choices.
/**
 * @param {string} name
 * @param {string[]} labels
 * @param {number} chosen
 * @param {(index: number) => unknown} choose
 */
export function segments(name, labels, chosen, choose) {
  const buttons = labels.map((label, index) =>
    element("button", { type: "button", ariaPressed: String(index === chosen), onclick: () => choose(index) }, label),
  );
  return element("div", { className: "segments", role: "group", ariaLabel: name }, ...buttons);
}
