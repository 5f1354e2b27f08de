"""``pit.inner_pit`` is the last of the generated stages."""

import pytest
from sections import found, plain, spring

import jikeng
from jikeng.section.sequence import states_of

INNER_PIT = {"depth": 2, "distance": 3}
PIT = {"depth": 6, "inner_pit": INNER_PIT}


def test_it_is_as_if_the_stages_were_written():
    stages = [{"dig": 1.5}, {"install": "S"}, {"dig": 6}, {"inner_pit": INNER_PIT}]
    generated = plain(pit=PIT, support=[spring()])
    assert states_of(generated) == states_of(plain(support=[spring()], stage=stages))
    assert found(jikeng.check(generated), "inner_pit")


@pytest.mark.parametrize(
    ("tables", "said"),
    [
        ({"stage": [{"dig": 6}]}, "Give it in the stage"),
        ({"wall": {"type": "open_slope"}}, "level floor only"),
        ({"pit": PIT | {"width": 3}}, "pit.inner_pit.distance"),
        ({"pit": {"depth": 6, "inner_pit": {"depth": 40, "distance": 3}}}, "profile ends"),
    ],
)
def test_where_it_would_be_ignored_it_is_refused(tables, said):
    with pytest.raises(jikeng.InputError, match=said):
        plain(**{"pit": PIT} | tables)
