import pytest
from web.own_server import running


@pytest.fixture(scope="module")
def server():
    with running() as server:
        yield server
