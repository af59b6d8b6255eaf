import os
import shutil
import time
import zoneinfo

import pytest
from hypothesis import HealthCheck, settings
from playwright.sync_api import sync_playwright

from almanac.tuning import collect_seldom
from support.helpers import need

collect_seldom()
# No result may depend on the computer's own zone. In UTC such a fault would not show.
if hasattr(time, "tzset"):
    os.environ["TZ"] = "ODD+03:30"
    time.tzset()
# The judges read the pinned tzdata package, as the product does. The system's may be of any age.
zoneinfo.reset_tzpath([])
# Nor may a contributor's git settings count, such as signed commits, or the GIT_DIR of a hook.
for name in [name for name in os.environ if name.startswith("GIT_")]:
    del os.environ[name]
os.environ |= {"GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1"}

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def the_pinned_zone_data_stay_young(monkeypatch):
    """Or every test of `check` would begin to fail a year after the pins were made."""
    monkeypatch.setattr("almanac.cli.books.are_data_old", lambda today: False)


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as started:
        yield started


@pytest.fixture(scope="session")
def browser(playwright):
    path = next(
        filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
    )
    need(path, "no Chromium on PATH")
    return playwright.chromium.launch(executable_path=path)
