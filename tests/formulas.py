"""Works every step of working again from its recorded values, wherever a test makes one.

It shares no code with the program's own reader of formulas. Steps made in a child process are not seen.
"""

import math
from functools import cache, wraps

FUNCTIONS = {
    "pi": math.pi,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "abs": abs,
    "min": min,
    "max": max,
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
    "asin": lambda ratio: math.degrees(math.asin(ratio)),
    "acos": lambda ratio: math.degrees(math.acos(ratio)),
    "atan": lambda ratio: math.degrees(math.atan(ratio)),
}
_SCOPE = {"__builtins__": {}, **FUNCTIONS}

# Faults are kept as well as raised, because the program may catch what is raised.
faults = []


@cache
def _compiled(expression):
    return compile(expression.strip(), "<formula>", "eval")


def fault_in(step):
    """What is wrong with a step, or None."""
    if not step.expression:
        return None
    try:
        again = eval(_compiled(step.expression), _SCOPE, step.values)
        if math.isclose(again, step.result, rel_tol=1e-6, abs_tol=1e-8):
            return None
    except (ArithmeticError, NameError, SyntaxError, TypeError, ValueError) as error:
        again = repr(error)
    return f"{step.symbol} = {step.expression} gives {again}, not {step.result}, with {dict(step.values)}"


def audited(write_step):
    """Wraps ``Working.step``."""

    @wraps(write_step)
    def step(self, *args, **kwargs):
        result = write_step(self, *args, **kwargs)
        fault = fault_in(self.steps[-1])
        if fault:
            faults.append(fault)
            raise AssertionError(fault)
        return result

    return step
