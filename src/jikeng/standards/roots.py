"""The root of an equilibrium equation.

It does the job of scipy's brentq, whose import would make a cold ``check`` nearly half as long again.
"""

from collections.abc import Callable

_MOST_STEPS = 200
# Of the function's range over the bracket.
_TOLERANCE = 1e-13


def root_between(function: Callable[[float], float], low: float, high: float) -> float:
    """Where a continuous function is zero, by the Illinois method.

    Its signs at the two ends must differ. The caller decides beforehand what it means if they do not.
    """
    at_low = function(low)
    at_high = function(high)
    if at_low == 0:
        return low
    if at_high == 0:
        return high
    if not (at_low < 0 < at_high or at_high < 0 < at_low):
        raise ValueError(f"no change of sign between {low} and {high}")
    close = _TOLERANCE * abs(at_high - at_low)
    moved = ""
    for _ in range(_MOST_STEPS):
        middle = low + (high - low) * at_low / (at_low - at_high)
        value = function(middle)
        # The second test is met once the bracket is as narrow as the numbers allow.
        if abs(value) <= close or middle in (low, high):
            return middle
        # An end that stays twice has its weight halved, so that both ends close in.
        if (value < 0) == (at_low < 0):
            if moved == "low":
                at_high /= 2
            low = middle
            at_low = value
            moved = "low"
        else:
            if moved == "high":
                at_low /= 2
            high = middle
            at_high = value
            moved = "high"
    raise ValueError(f"no convergence between {low} and {high}")


def least_enough(margin: Callable[[float], float], least: float, most: float) -> float | None:
    """The least size whose ``margin`` is not negative. None where even ``most`` is not enough."""
    if margin(most) < 0:
        return None
    if margin(least) >= 0:
        return least
    return root_between(margin, least, most)
