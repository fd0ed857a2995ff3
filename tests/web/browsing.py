"""The system's Chromium, and a player who uses the page in it by the names of its controls."""

import os
import shutil
from base64 import b64encode
from contextlib import closing, contextmanager
from itertools import count
from pathlib import Path
from urllib.parse import urlencode

import pytest

AXE = Path(__file__).parents[2] / "node_modules/axe-core/axe.min.js"
PATIENCE_MS = 120_000
_VISITS = count()
SCAN = """async () => (await axe.run({ preload: false })).violations
  .filter(({ impact }) => ["serious", "critical"].includes(impact))
  .map(({ id, nodes }) => `${id}: ${nodes.slice(0, 3).map(({ html }) => html.slice(0, 150)).join(" | ")}`)"""
HAND_OVER = """([kind, text, files]) => {
  const data = new DataTransfer();
  for (const file of files) data.items.add(new File([Uint8Array.from(atob(file), (c) => c.charCodeAt(0))], "dropped"));
  if (text) data.setData("text/plain", text);
  const options = { bubbles: true, cancelable: true, clipboardData: data, dataTransfer: data };
  document.body.dispatchEvent(new (kind === "paste" ? ClipboardEvent : DragEvent)(kind, options));
}"""
SETTLE = """async () => {
  while (document.querySelector("[aria-busy], #start-status.busy")) await new Promise((go) => setTimeout(go, 5));
}"""


def missing(what):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(what)


@contextmanager
def chromium_page(*flags):
    path = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    if not path:
        missing("Chromium is not on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        options = {"executable_path": path, "args": ["--disable-gpu", "--disable-quic", *flags]}
        with closing(playwright.chromium.launch(**options)) as browser:
            page = browser.new_context(has_touch=True, reduced_motion="reduce").new_page()
            page.set_default_timeout(PATIENCE_MS)
            yield page


def violations(page):
    if not AXE.exists():
        missing("axe-core is not installed: run `npm ci`")
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE.read_text(encoding="utf-8"))
    return page.evaluate(SCAN)


class Player:
    def __init__(self, page, url):
        self.page = page
        self.url = url

    def open(self, puzzle=None):
        return self.follow(self.url + (f"#{urlencode({'puzzle': puzzle})}" if puzzle else ""))

    def follow(self, link):
        """The query makes it a fresh load, where only the fragment would differ."""
        address, mark, fragment = link.partition("#")
        self.page.goto(f"{address}?{next(_VISITS)}{mark}{fragment}")
        self.page.wait_for_selector("#cells")
        return self

    def forget(self):
        self.page.evaluate("localStorage.clear()")

    def take_a_phone(self, scheme="light"):
        self.page.set_viewport_size({"width": 360, "height": 740})
        self.page.emulate_media(color_scheme=scheme)
        return self

    def settle(self):
        self.page.evaluate(SETTLE)

    def reload(self):
        self.page.reload()
        self.page.wait_for_selector("#cells")
        return self

    def verdict(self):
        """How many solutions the draft has, once they are counted."""
        return self.page.wait_for_selector("#rating b:not(.counting)").inner_text()

    def click(self, *names):
        for name in names:
            self.page.get_by_role("button", name=name, exact=True).click()
            self.settle()

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
        self.settle()

    def middle(self, cell):
        box = self.page.locator("[role=gridcell]").nth(cell).bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def select(self, cell, **options):
        self.page.locator("[role=gridcell]").nth(cell).click(force=True, **options)

    def drag(self, first, *others):
        self.page.mouse.move(*self.middle(first))
        self.page.mouse.down()
        for cell in others:
            self.page.mouse.move(*self.middle(cell))
        self.page.mouse.up()

    def hand_over(self, kind, text=None, *files):
        """A paste or a drop."""
        self.page.evaluate(HAND_OVER, [kind, text, [b64encode(file).decode() for file in files]])
        self.settle()

    def write(self, cell, *keys):
        self.select(cell)
        self.press(*keys)

    def paste(self, text):
        self.click("New puzzle")
        self.page.get_by_label("Bring your own").fill(text)
        self.click("Open")

    def cells(self):
        """What a screen reader is told of each, after its name."""
        labels = self.page.locator("[role=gridcell]").evaluate_all("(all) => all.map((each) => each.ariaLabel)")
        return [label.partition(", ")[2] for label in labels]

    def digits(self):
        firsts = (cell.split(",")[0].removeprefix("given ") for cell in self.cells())
        return "".join(first if len(first) == 1 else "." for first in firsts)

    def having(self, word):
        return [index for index, cell in enumerate(self.cells()) if word in cell]

    def text(self, selector="#coach"):
        return self.page.inner_text(selector)

    def count(self, selector):
        return self.page.locator(f"{selector} >> visible=true").count()
