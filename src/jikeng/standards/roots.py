"""The root of an equilibrium equation. Importing scipy.optimize would cost more than every check together."""

from collections.abc import Callable


def rising_root(function: Callable[[float], float], low: float, high: float) -> float:
    """Where a rising function crosses zero, or the end nearer to doing so (the Illinois method)."""
    below, above = function(low), function(high)
    if below >= 0 or above <= 0:
        return low if below >= 0 else high
    close, kept = 1e-13 * (above - below), 0
    for _ in range(200):
        middle = low + (high - low) * below / (below - above)
        value = function(middle)
        if abs(value) <= close:
            break
        if value < 0:
            low, below, above, kept = middle, value, above / 2 if kept > 0 else above, 1
        else:
            high, above, below, kept = middle, value, below / 2 if kept < 0 else below, -1
    return middle
