"""Photographs, PDFs and the camera, in the browser."""

import pytest
from click.testing import CliRunner
from web.own_server import SMALL, X_WING, running

from sudoku_solver import solve
from sudoku_solver.cli import command

Image = pytest.importorskip("PIL.Image")
pytest.importorskip("cv2")
SHOWN_WIDTH = "(img) => img.decode().then(() => img.naturalWidth)"


@pytest.fixture(scope="module")
def sheets(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sheets")
    for name in "sheet.png", "sheet.pdf":
        assert CliRunner().invoke(command, ["print", X_WING, "-o", str(folder / name)]).exit_code == 0
    return folder


def snapshot(sheets):
    return Image.open(sheets / "sheet.png").convert("RGB").resize((700, 990))


def assert_read(player):
    assert player.page.locator("#coach img").evaluate(SHOWN_WIDTH)
    assert player.digits() == X_WING


@pytest.mark.parametrize("name", ["sheet.pdf", "sheet.heic"])
def test_a_file_is_shown_beside_its_reading(player, sheets, name):
    if name.endswith("heic"):
        pytest.importorskip("pillow_heif").from_pillow(snapshot(sheets)).save(sheets / name)
    player.open().click("New puzzle")
    with player.page.expect_file_chooser() as chooser:
        player.click("File or picture")
    chooser.value.set_files(sheets / name)
    assert_read(player)


def test_the_camera_takes_a_picture_and_is_switched_off(player, page, sheets, camera_file):
    snapshot(sheets).save(camera_file, "JPEG")
    player.open().click("New puzzle", "Camera")
    track = page.evaluate_handle("document.querySelector('video').srcObject.getTracks()[0]")
    player.click("Take the picture")
    assert_read(player)
    page.wait_for_function("(track) => track.readyState === 'ended'", arg=track)
    player.click("Digit")
    player.write(0, solve(X_WING).solution[0])
    player.click("Start playing", "Check")
    assert ("All correct" in player.text(), player.cells()[0]) == (True, solve(X_WING).solution[0])


def test_the_commands_picture_is_shown_and_survives_a_reload(player, sheets):
    with running(str(sheets / "sheet.png")) as server:
        assert_read(player.follow(server.url))
        assert_read(player.reload())
        player.verdict()


def test_a_doubtful_entry_is_marked_until_it_is_corrected_and_stays_an_entry(player):
    reading = {"found": [{"line": f"3+1{SMALL[2:]}", "doubtful": [1, 5], "note": "In doubt."}], "hasMore": False}
    player.page.route("**/page/read", lambda route: route.fulfill(json=reading))
    player.open().paste("a picture")
    assert (player.having("doubtful"), "In doubt." in player.text()) == ([1, 5], True)
    player.write(1, "6")
    assert (player.having("doubtful"), player.cells()[1]) == ([5], "6")
    player.write(1, "6")
    assert player.cells()[1] == "given 6"
