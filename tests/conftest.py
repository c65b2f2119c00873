import pytest
from hypothesis import HealthCheck, settings

import abm

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")


@pytest.fixture
def lab():
    return abm.Team([0.2, 0.5, 0.85], shock_rate=1, effort_cost=0.1, names=["Ada", "Bo", "Cy"])
