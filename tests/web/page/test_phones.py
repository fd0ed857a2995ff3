"""Small screens, fingers and the dark."""

import pytest
from web.browsing import violations
from web.own_server import KILLER, SMALL, X_WING

SIXTEEN = "".join("123456789ABCDEFG"[(r % 4 * 4 + r // 4 + c) % 16] for r in range(16) for c in range(16))
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
IS_ON_TOP = """(element) => {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [y + 3, y + height - 3].every((y) => element.contains(document.elementFromPoint(x + width / 2, y)));
}"""


def box(page, selector):
    return page.locator(selector).first.bounding_box()


def overlap(one, other):
    spans = ("x", "width"), ("y", "height")
    return all(one[at] < other[at] + other[size] and other[at] < one[at] + one[size] for at, size in spans)


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_a_phone_has_room_for_it_all_and_axe_finds_nothing(player, page, scheme):
    player.take_a_phone(scheme).open(SMALL)
    player.click("Several")
    for cell in 1, 8:
        page.locator("[role=gridcell]").nth(cell).tap()
    assert player.count("[aria-selected=true]") == 2
    for names in ["Fill in", "Hint"], ["Review"], ["Practise"] if scheme == "light" else ["Help and keys"]:
        player.click(*names)
        assert (page.evaluate(OVERFLOW), violations(page)) == (0, [])


def test_a_zoomed_grid_is_panned_freely_keeps_its_labels_and_shows_the_hint(player, page):
    player.take_a_phone().open(SIXTEEN[:-3] + "...")
    player.write(253, "d", "ArrowRight", "Shift+E")
    assert player.cells()[253:255] == ["D", "corner notes E"]
    player.press("Control+z", "Control+z")
    player.select(0)
    player.click("Zoom", "Switch between light and dark")
    assert (box(page, "[role=gridcell]")["width"] > 44, page.evaluate(OVERFLOW)) == (True, 0)
    assert page.evaluate("getComputedStyle(document.documentElement).colorScheme") == "dark"

    session, (x, y) = page.context.new_cdp_session(page), player.middle(68)
    for kind, points in ("Start", [0]), ("Move", [40]), ("Move", [80]), ("End", []):
        touches = [{"x": x - each, "y": y - each} for each in points]
        session.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": touches})
    assert page.locator("[aria-selected=true]").get_attribute("aria-label").startswith("r1c1,")
    player.click("Hint", "Where?", "Show me why")
    for part in ".answer", ".ruler.rows span:last-child", ".ruler.columns span:last-child":
        assert overlap(box(page, f"#board {part}"), box(page, "#board-frame"))


def test_a_short_screen_shows_the_next_button_and_each_line(player, page):
    page.set_viewport_size({"width": 360, "height": 640})
    player.open(X_WING).click("Hint")
    assert page.locator("#coach .primary").evaluate(IS_ON_TOP)
    player.click("Practise", "XY-Chain", "Show me", "Show me why")
    for _ in range(3):
        player.press("ArrowDown")
        assert page.locator(".argument .line[aria-current]").evaluate(IS_ON_TOP)
    page.set_viewport_size({"width": 640, "height": 360})
    grid = box(page, "#cells")
    assert (grid["width"] > 300, grid["y"] + grid["height"] <= 360, page.evaluate(OVERFLOW)) == (True, True, 0)


def test_corner_notes_keep_clear_of_a_cages_sum(player, page):
    player.open(KILLER).write(0, "Shift+Digit1")
    total, note = box(page, ".empty-board text"), box(page, "#board .corner")
    assert note["y"] + 0.15 * note["height"] > total["y"] + 0.85 * total["height"]


def test_dots_keep_their_colours_in_the_dark(player, page):
    player.open("1234341.2.434... rules: white r1c1 r1c2; black r2c3 r2c4")
    fills = "(dots) => dots.map((dot) => getComputedStyle(dot).fill)"
    light = page.locator(".empty-board circle").evaluate_all(fills)
    page.emulate_media(color_scheme="dark")
    assert (page.locator(".empty-board circle").evaluate_all(fills), len(set(light))) == (light, 2)
