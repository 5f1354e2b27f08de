"""The verdict's properties, on the first generated sections and on those that once broke them."""

import pytest

from verification import properties


@pytest.mark.parametrize("seed", [*range(30), 264, 275, 287, 1939, 2436])
def test_no_small_change_removes_a_failure_and_no_worse_input_mends_one(seed):
    assert properties.trial(seed).outcome in ("held", "explained")
