"""One short run in Firefox and one in WebKit. Only `make browsers` names this file, so the usual tests leave it out."""

import pytest
from web.drivers import firefox, webkit
from web.own_server import SMALL, eventually

ENTER, CONTROL = "\ue007", "\ue009"
MIDDLE = """
const [selector, name, index] = arguments;
const shown = [...document.querySelectorAll(selector)].filter((each) => each.getClientRects().length);
const found = shown.filter((each) => !name || each.textContent === name)[index];
if (!found || document.querySelector("[aria-busy], #start-status.busy")) return null;
found.scrollIntoView({ block: "nearest" });
const { x, y, width, height } = found.getBoundingClientRect();
return { x: Math.round(x + width / 2), y: Math.round(y + height / 2) };"""


class Player:
    def __init__(self, send):
        self.send = send

    def run(self, script, *arguments):
        return self.send("execute/sync", script=script, args=arguments)

    def drag(self, *targets):
        first, *others = ({"type": "pointerMove", **eventually(lambda t=t: self.run(MIDDLE, *t))} for t in targets)
        actions = [first, {"type": "pointerDown", "button": 0}, *others, {"type": "pointerUp", "button": 0}]
        self.send("actions", actions=[{"type": "pointer", "id": "mouse", "actions": actions}])

    def select(self, *cells):
        self.drag(*(("[role=gridcell]", "", cell) for cell in cells))

    def click(self, *names):
        for name in names:
            self.drag(("button", name, 0))

    def press(self, *chords):
        actions = [{"type": kind, "value": key} for chord in chords for kind in ("keyDown", "keyUp") for key in chord]
        self.send("actions", actions=[{"type": "key", "id": "keys", "actions": actions}])

    def await_label(self, label):
        eventually(lambda: self.run("return !!document.querySelector(arguments[0])", f"[aria-label^='{label}']"))

    def await_text(self, text):
        eventually(lambda: text in self.run("return document.body.innerText"))


@pytest.mark.parametrize("browser", [firefox, webkit])
def test_a_game_is_played_kept_and_edited(browser, server, tmp_path):
    with browser(tmp_path) as send:
        player = Player(send)
        send("url", url=f"{server.url}#puzzle={SMALL}")
        player.select(1)
        player.press("2")
        player.click("Check", "Clear it", "Hint", "Where?", "Show me why", "Apply")
        player.await_text("Applied")
        player.select(1)
        player.press(CONTROL + "z", *"6565656565" * 12, "6")
        player.await_label("r1c2, 6")

        send("url", url=server.url)
        player.await_label("r1c2, 6")
        player.click("Undo")
        player.await_label("r1c2, 5")
        player.click("Edit", "Clue")
        player.select(0, 1)
        player.press("8", ENTER)
        player.await_label("r1c1, given 3, cage 8")
        player.await_text("One solution")
        player.click("Start playing", "Review", "Play from this step", "Start again")
        player.await_text("Undo brings it all back")
        player.click("New puzzle")
        player.await_text("cells to go")
        assert player.run("return document.querySelectorAll('#recent li').length") == 2
