import pytest

from scenarios.rooms.database import Database


@pytest.fixture
def database(tmp_path):
    opened = Database(tmp_path / "new folder" / "rooms.sqlite")
    yield opened
    opened.close()
