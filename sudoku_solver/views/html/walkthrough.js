// The walkthrough's script. It imports nothing, so that a saved page can hold it as it is; `play` imports from it.

// Finding and making elements. A string given as a child can only ever be text.

/**
 * @template {keyof HTMLElementTagNameMap} Name
 * @param {Name} name
 * @param {Partial<HTMLElementTagNameMap[Name]>} properties
 * @param {(Node | string)[]} children
 */
export function element(name, properties = {}, ...children) {
  const made = document.createElement(name);
  Object.assign(made, properties).append(...children);
  return made;
}

/** @type {<Kind extends Element = HTMLElement>(selector: string, within?: ParentNode) => Kind[]} */
export const all = (selector, within = document) => /** @type {any} */ ([...within.querySelectorAll(selector)]);

/** @type {<Kind extends Element = HTMLElement>(selector: string, within?: ParentNode) => Kind} */
export const one = (selector, within = document) => {
  const found = within.querySelector(selector);
  if (!found) throw new Error(`Nothing matches ${selector}`);
  return /** @type {any} */ (found);
};

/** @type {(target: EventTarget | null | undefined, selector: string) => HTMLElement | null} */
export const around = (target, selector) => (target instanceof Element ? target.closest(selector) : null);

// The drawing of the grid: it shows the position at any step, with any marks.

/** @param {DOMRect} box */
function middle({ x, y, width, height }) {
  return { x: x + width / 2, y: y + height / 2 };
}

export class Grid {
  /** @param {SVGSVGElement} svg */
  constructor(svg) {
    this.svg = svg;
    this.cellSize = Number(svg.dataset.cell);
    this.side = Number(svg.dataset.side);
    this.marks = one(".marks", svg);
    this.symbols = all("[data-from], [data-until]", svg);
    this.names = Array.from({ length: this.side ** 2 }, (_, cell) => {
      const [row, column] = [Math.floor(cell / this.side), (cell % this.side) + 1];
      return svg.dataset.rows ? `${svg.dataset.rows[row]}${column}` : `r${row + 1}c${column}`;
    });
    svg.classList.toggle("large", this.side > 9);
    svg.style.setProperty("--zoomed", `${Math.round(0.7 * this.side * this.cellSize)}px`);
  }

  copy() {
    return new Grid(/** @type {SVGSVGElement} */ (this.svg.cloneNode(true)));
  }

  /** @param {number} time */
  goTo(time) {
    for (const symbol of this.symbols) {
      const { from = 0, until = Infinity } = symbol.dataset;
      if (Number(from) <= time && time < Number(until)) symbol.removeAttribute("display");
      else symbol.setAttribute("display", "none");
    }
  }

  /** @param {string} marks SVG, as the solver wrote it */
  draw(marks) {
    this.marks.innerHTML = marks;
    // Where the marks are all on one digit, the other candidates are beside the point.
    const digits = new Set(all(".token", this.marks).map((token) => token.textContent));
    for (const candidate of all("[data-until]", this.svg)) {
      candidate.classList.toggle("aside", digits.size === 1 && !digits.has(candidate.textContent));
    }
  }

  /** @param {string} [kind] */
  shows(kind) {
    return this.marks.querySelector(`.${kind}`) !== null;
  }

  // The text, with each name of a cell as an element that can be pointed at.
  /** @param {string} text */
  withCellNames(text) {
    const marked = (/** @type {string} */ name) => element("span", { className: "cell-name" }, name);
    return text.split(/\b(r\d+c\d+|[A-Z]\d+)\b/).map((piece) => (this.names.includes(piece) ? marked(piece) : piece));
  }

  // Outlines the cell of a name such as r4c7, or none.
  /** @param {string} [name] */
  pointAt(name = "") {
    this.marks.querySelector(".pointer")?.remove();
    const cell = this.names.indexOf(name);
    if (cell >= 0) this.outline(cell, "pointer");
  }

  /**
   * @param {number} cell
   * @param {string} kind
   */
  outline(cell, kind) {
    const [x, y] = [cell % this.side, Math.floor(cell / this.side)].map((index) => index * this.cellSize);
    const size = `width="${this.cellSize}" height="${this.cellSize}"`;
    this.marks.insertAdjacentHTML("beforeend", `<rect class="${kind}" x="${x}" y="${y}" ${size} rx="6"/>`);
    this.centre();
  }

  // When zoomed, scrolls to what matters most.
  centre() {
    const pane = this.svg.closest(".window");
    const subject = this.marks.querySelector(".pointer") ?? this.marks.querySelector(".answer, .latest") ?? this.marks;
    const marks = subject.getBoundingClientRect();
    if (!pane || !marks.width) return;
    const view = pane.getBoundingClientRect();
    pane.scrollBy(middle(marks).x - middle(view).x, middle(marks).y - middle(view).y);
  }

  // What each cell shows now.
  contents() {
    const cells = this.names.map(() => ({ digit: "", candidates: /** @type {string[]} */ ([]) }));
    for (const symbol of this.symbols.filter((each) => !each.hasAttribute("display"))) {
      const [row, column] = ["y", "x"].map((axis) => Math.floor(Number(symbol.getAttribute(axis)) / this.cellSize));
      const cell = cells[row * this.side + column];
      if (symbol.dataset.until) cell.candidates.push(symbol.textContent);
      else cell.digit = symbol.textContent;
    }
    return cells;
  }

  // The same position for a screen reader.
  asTable() {
    const cells = this.contents().map(({ digit, candidates }) =>
      element("td", {}, candidates.length ? `candidates ${candidates.join(" ")}` : digit),
    );
    const rows = Array.from({ length: this.side }, () => element("tr", {}, ...cells.splice(0, this.side)));
    return element("table", {}, element("caption", {}, "The grid before this step"), ...rows);
  }
}

// A chain or a net, followed line by line. The grid shows one inference over what the lines before it have established.

// The numbers of the drawings that hold at a line: earlier results, and what each list around it supposes.
/** @param {HTMLElement} line */
function contextOf(line) {
  const results = [];
  const suppositions = [];
  for (let item = around(line, "li"); item && !item.matches(".step"); item = around(item.parentElement, "li")) {
    suppositions.push(item.parentElement?.dataset.supposes);
    for (let earlier = item.previousElementSibling; earlier; earlier = earlier.previousElementSibling) {
      results.push(earlier.getAttribute("data-leaves"));
    }
  }
  return { results, suppositions };
}

/**
 * @param {HTMLElement} line
 * @param {string[]} drawings
 */
function marksFor(line, drawings) {
  /** @param {(string | null | undefined)[]} numbers */
  const drawn = (numbers) => numbers.map((number) => (number ? drawings[Number(number)] : "")).join("");
  const { results, suppositions } = contextOf(line);
  return `<g class="earlier">${drawn(results)}</g><g class="latest">${drawn([line.dataset.shows])}</g>${drawn(suppositions)}`;
}

// Unfolds what holds the line, and brings it into view.
/** @param {HTMLElement} line */
function reveal(line) {
  for (let fold = around(around(line, "li"), "details"); fold; fold = around(fold.parentElement, "details")) {
    fold.setAttribute("open", "");
  }
  const list = around(line, ".argument > ol") ?? line;
  const [view, box] = [list, line].map((each) => each.getBoundingClientRect());
  if (box.top < view.top || box.bottom > view.bottom) list.scrollBy(0, box.top - view.top - view.height / 3);
  list.scrollIntoView({ block: "nearest" });
}

/** @param {HTMLElement} step */
function addLineButtons(step) {
  if (!step.querySelector(".line") || step.querySelector(".pacer")) return;
  const actions = { up: "Previous line", down: "Next line", whole: "Whole step" };
  const buttons = Object.entries(actions).map(([action, words]) => {
    const button = element("button", { type: "button" }, words);
    button.dataset.action = action;
    return button;
  });
  one(".argument > summary", step).after(element("div", { className: "pacer" }, ...buttons));
}

// Stepping through a solve.

/** @type {Record<string, string>} */
const KEYS = {
  ...{ ArrowLeft: "back", ArrowRight: "next", ArrowUp: "up", ArrowDown: "down", Escape: "whole" },
  ...{ Home: "first", End: "last", s: "skip", h: "hardest", z: "zoom" },
};

export class Walkthrough {
  now = 0;
  skipping = false;
  /** @type {HTMLElement | null} */
  line = null;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    this.stepper = one(".stepper", root);
    this.grid = new Grid(one(".board", root));
    this.chart = one(".chart svg", root);
    this.steps = all(".step", root);
    /** @type {{marks: string[], drawings: number[][]}} */
    const { marks, drawings } = JSON.parse(one("script", root).textContent);
    this.drawings = drawings.map((drawing) => drawing.map((mark) => marks[mark]).join(""));
    this.voice = element("p", { className: "unseen" });
    this.table = element("div", { className: "unseen" });
    this.entries = this.steps.map((step, index) => this.entryFor(step, index));
    one(".panel", root).append(this.index(), this.voice, this.table);
    for (const part of all(".controls, .chart", root)) part.hidden = false;
    root.classList.add("live");
    this.listen();
    this.show(Number(this.stepper.dataset.opening));
    this.voice.setAttribute("aria-live", "polite");
  }

  get step() {
    return this.steps[this.now];
  }

  // Each says false if it does not apply, so that its key can do what it usually does.
  /** @type {Record<string, () => unknown>} */
  actions = {
    back: () => this.show(this.neighbour(-1)),
    next: () => this.show(this.neighbour(+1)),
    first: () => this.show(0),
    last: () => this.show(this.steps.length - 1),
    hardest: () => this.show(Number(this.stepper.dataset.hardest)),
    up: () => this.moveLine(-1),
    down: () => this.moveLine(+1),
    whole: () => this.line !== null && this.showLine(null),
    skip: () => {
      this.skipping = this.toggle("skip");
      this.show(this.skipping && this.step.matches(".single") ? this.neighbour(+1) : this.now);
    },
    zoom: () => {
      this.root.classList.toggle("zoomed", this.toggle("zoom"));
      this.grid.centre();
    },
  };

  /** @param {string} action */
  button(action) {
    return one(`[data-action="${action}"]`, this.root);
  }

  /** @param {string} action */
  toggle(action) {
    const pressed = this.button(action).ariaPressed !== "true";
    this.button(action).ariaPressed = String(pressed);
    return pressed;
  }

  // The next step that way, or this one if there is none.
  /** @param {number} direction */
  neighbour(direction) {
    for (let index = this.now + direction; this.steps[index]; index += direction) {
      if (!(this.skipping && this.steps[index].matches(".single"))) return index;
    }
    return this.now;
  }

  /** @param {number} index */
  show(index) {
    // Focus inside a step would be lost with it, and the keys with that.
    if (this.step.contains(document.activeElement)) this.root.focus({ preventScroll: true });
    for (const each of [this.step, this.entries[this.now]]) each.ariaCurrent = null;
    this.now = index;
    for (const each of [this.step, this.entries[this.now]]) each.ariaCurrent = "step";
    addLineButtons(this.step);
    const body = one(".body", this.step);
    body.replaceChildren(...this.grid.withCellNames(body.textContent));
    this.grid.goTo(index);
    this.grid.svg.classList.toggle("quiet", this.step.matches(".single"));
    this.table.replaceChildren(this.grid.asTable());
    this.showLine(null);
    this.showProgress();
  }

  showProgress() {
    this.button("back").ariaDisabled = String(this.neighbour(-1) === this.now);
    this.button("next").ariaDisabled = String(this.neighbour(+1) === this.now);
    const cursor = one(".cursor", this.chart);
    cursor.setAttribute("x", String(this.now * Number(cursor.getAttribute("width"))));
    this.chart.ariaValueNow = String(Math.min(this.now + 1, Number(this.chart.ariaValueMax)));
    this.chart.ariaValueText = wordsOf(this.step, ".count, .title");
  }

  // One line of the step's argument, or with null the whole step.
  /** @param {HTMLElement | null} line */
  showLine(line) {
    this.line?.removeAttribute("aria-current");
    this.line = line;
    line?.setAttribute("aria-current", "true");
    if (line) reveal(line);
    this.grid.draw(line ? marksFor(line, this.drawings) : this.marksOf(this.step));
    this.grid.centre();
    this.voice.textContent = line ? line.textContent : wordsOf(this.step, ".count, .title, .body");
    for (const entry of all("[data-mark]", this.root)) {
      entry.classList.toggle("unused", !this.grid.shows(entry.dataset.mark));
    }
  }

  /** @param {HTMLElement} step */
  marksOf(step) {
    return this.drawings[Number(step.dataset.shows)] ?? "";
  }

  /** @param {number} direction */
  moveLine(direction) {
    const lines = all(".line", this.step);
    const index = (this.line ? lines.indexOf(this.line) : -1) + direction;
    if (!lines.length || index < -1) return false;
    return this.showLine(lines[index] ?? null);
  }

  /**
   * @param {HTMLElement} step
   * @param {number} index
   */
  entryFor(step, index) {
    const words = step.matches(".ending") ? wordsOf(step, ".title") : `${index + 1}. ${wordsOf(step, ".title")}`;
    const onclick = () => {
      this.show(index);
      this.grid.svg.scrollIntoView({ block: "nearest" });
    };
    const title = element(step.matches(".single") ? "span" : "b", {}, words);
    const outcome = element("span", { className: "outcome" }, step.dataset.outcome ?? "");
    return element("button", { type: "button", className: "line", onclick }, title, " ", outcome);
  }

  index() {
    const list = element("ol", {}, ...this.entries.map((entry) => element("li", {}, entry)));
    return element("details", { className: "index" }, element("summary", {}, "All steps"), list);
  }

  listen() {
    this.root.addEventListener("keydown", (event) => this.press(event));
    this.root.addEventListener("click", ({ target }) => {
      const line = around(target, ".argument .line");
      if (line) this.showLine(line);
      else this.actions[around(target, "[data-action]")?.dataset.action ?? ""]?.();
    });
    this.root.addEventListener("pointerover", ({ target }) => {
      this.grid.pointAt(around(target, ".cell-name")?.textContent);
    });
    this.chart.addEventListener("pointerdown", (event) => this.pick(event));
    this.chart.addEventListener("pointermove", (event) => event.buttons && this.pick(event));
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    // On a keyboard with another alphabet, a letter is known by its place.
    const letter = /^[ -~]+$/.test(event.key) ? event.key : event.code.replace("Key", "");
    const action = this.actions[KEYS[event.key] ?? KEYS[letter.toLowerCase()]];
    if (!action || event.altKey || event.ctrlKey || event.metaKey || action() === false) return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** @param {PointerEvent} event */
  pick({ clientX }) {
    const { left, width } = this.chart.getBoundingClientRect();
    const bars = Number(this.chart.ariaValueMax);
    this.show(Math.max(0, Math.min(bars - 1, Math.floor(((clientX - left) / width) * bars))));
  }
}

/**
 * @param {HTMLElement} step
 * @param {string} parts
 */
function wordsOf(step, parts) {
  const texts = all(parts, step).map((part) => part.textContent);
  return texts.join(". ");
}

// On paper the puzzle comes first, and each step beyond singles has a grid of its own.

/** @param {Walkthrough} walkthrough */
function layOutForPaper(walkthrough) {
  const { grid, steps } = walkthrough;
  returnToScreen(walkthrough);
  grid.svg.classList.remove("quiet");
  steps.forEach((step, index) => {
    if (step.matches(".single") && steps.length > 2) return;
    const copy = grid.copy();
    copy.goTo(index);
    copy.draw(walkthrough.marksOf(step));
    for (const unseen of all('[display="none"]', copy.svg)) unseen.remove();
    step.prepend(copy.svg);
  });
  grid.goTo(0);
  grid.draw("");
}

/** @param {Walkthrough} walkthrough */
function returnToScreen(walkthrough) {
  for (const copy of all(".step .board", walkthrough.root)) copy.remove();
  walkthrough.show(walkthrough.now);
}

// Start the walkthroughs of a saved page or a notebook. Each notebook view brings this script, so skip those started.

const walkthroughs = all(".sudoku-walkthrough:not(.live):has(.steps)").map((root) => new Walkthrough(root));

addEventListener("beforeprint", () => walkthroughs.forEach(layOutForPaper));
addEventListener("afterprint", () => walkthroughs.forEach(returnToScreen));

// On a page of our own the keys need no focus: they go to the walkthrough that is in view.
if (document.documentElement.matches(".sudoku-page")) {
  addEventListener("keydown", (event) => {
    if (around(event.target, ".live")) return;
    walkthroughs.find(({ root }) => root.getBoundingClientRect().bottom > 200)?.press(event);
  });
}
