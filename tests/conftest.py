import os

import formulas
import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

from jikeng.records import Working

# The matrices are tiny: threads would only fight with the other test processes.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# Hypothesis also draws the constants of whatever modules are loaded, so that its examples would depend on
# which tests ran before, seed or no seed. It has no setting for that.
if hasattr(providers, "_get_local_constants") and hasattr(providers, "Constants"):
    providers._get_local_constants = providers.Constants

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

Working.step = formulas.audited(Working.step)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call():
    """Fails a test that made a wrong formula, even if the program caught the error."""
    try:
        outcome = yield
        if formulas.faults:
            pytest.fail("\n".join(dict.fromkeys(formulas.faults)), pytrace=False)
        return outcome
    finally:
        formulas.faults.clear()
