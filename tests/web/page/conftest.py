import pytest
from web.browsing import Player, chromium_page
from web.own_server import running


@pytest.fixture(scope="package")
def server():
    with running() as server:
        yield server


@pytest.fixture(scope="package")
def camera_file(tmp_path_factory):
    """What the browser's fake camera shows."""
    return tmp_path_factory.mktemp("camera") / "view.mjpeg"


@pytest.fixture(scope="package")
def page(camera_file):
    """Shared, as a new one costs seconds. Not for the session: other tests would trip over Playwright's event loop."""
    camera = ["--use-fake-device-for-media-stream", f"--use-file-for-fake-video-capture={camera_file}"]
    with chromium_page(*camera, "--use-fake-ui-for-media-stream") as page:
        yield page


@pytest.fixture
def player(page, server):
    """One who has no saved games, and whose console must stay free of errors."""
    errors = []
    listeners = {
        "console": lambda message: message.type == "error" and errors.append(message.text),
        "pageerror": lambda error: errors.append(error.stack),
    }
    for event, listener in listeners.items():
        page.on(event, listener)
    page.set_viewport_size({"width": 900, "height": 640})
    page.emulate_media(color_scheme="light")
    player = Player(page, server.url)
    yield player
    player.forget()
    page.unroute_all()
    for event, listener in listeners.items():
        page.remove_listener(event, listener)
    assert errors == []
