// The drawing of the grid: it can stand at any moment of the solve, under any marks.

function element(name, properties = {}, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

class Grid {
  constructor(svg) {
    this.svg = svg;
    this.cellSize = Number(svg.dataset.cell);
    this.side = Number(svg.dataset.side);
    this.marks = svg.querySelector(".marks");
    this.symbols = [...svg.querySelectorAll("[data-from], [data-until]")];
    svg.classList.toggle("large", this.side > 9);
    svg.style.setProperty("--zoomed", `${Math.round(0.85 * this.side * this.cellSize)}px`);
  }

  copy() {
    return new Grid(this.svg.cloneNode(true));
  }

  standAt(time) {
    for (const symbol of this.symbols) {
      const { from = 0, until = Infinity } = symbol.dataset;
      if (from <= time && time < until) symbol.removeAttribute("display");
      else symbol.setAttribute("display", "none");
    }
  }

  draw(marks) {
    this.marks.innerHTML = marks;
  }

  shows(kind) {
    return this.marks.querySelector(`.${kind}`) !== null;
  }

  // Outlines the cell of a name such as r4c7, or none.
  pointAt(name) {
    this.marks.querySelector(".pointer")?.remove();
    if (!name) return;
    const [y, x] = name.match(/\d+/g).map((number) => (number - 1) * this.cellSize);
    const size = `width="${this.cellSize}" height="${this.cellSize}"`;
    this.marks.insertAdjacentHTML("beforeend", `<rect class="pointer" x="${x}" y="${y}" ${size} rx="6"/>`);
  }

  // When zoomed, scrolls to the marks.
  centre() {
    const window = this.svg.parentElement;
    const view = window.getBoundingClientRect();
    const marks = (this.marks.querySelector(".answer, .latest") ?? this.marks).getBoundingClientRect();
    if (!marks.width) return;
    window.scrollBy(marks.x + marks.width / 2 - view.x - view.width / 2, marks.y + marks.height / 2 - view.y - view.height / 2);
  }

  // The same position for a screen reader.
  asTable() {
    const cells = Array.from({ length: this.side }, () => Array(this.side).fill(""));
    for (const symbol of this.symbols.filter((each) => !each.hasAttribute("display"))) {
      const [row, column] = ["y", "x"].map((axis) => Math.floor(symbol.getAttribute(axis) / this.cellSize));
      const opening = symbol.dataset.until && !cells[row][column] ? "candidates" : "";
      cells[row][column] += `${opening} ${symbol.textContent}`;
    }
    const rows = cells.map((row) => element("tr", {}, ...row.map((words) => element("td", {}, words.trim()))));
    return element("table", {}, element("caption", {}, "The grid before this step"), ...rows);
  }
}
