import warnings

import pytest
from hypothesis import HealthCheck, settings

from almanac import AlmanacWarning

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def unexpected_warnings_fail():
    """WeasyPrint's complaints come as these too."""
    with warnings.catch_warnings():
        warnings.simplefilter("error", AlmanacWarning)
        yield
