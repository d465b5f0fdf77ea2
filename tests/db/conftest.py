from contextlib import closing

import pytest

from remlife_db.store import Store


@pytest.fixture
def store(store_path):
    with Store.draft(store_path):
        pass
    with closing(Store.open(store_path)) as opened:
        yield opened
