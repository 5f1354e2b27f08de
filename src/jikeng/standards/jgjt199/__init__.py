"""JGJ/T 199-2010: the cement-soil between the H sections of an SMW wall. Units are kN, m and kPa."""

import math

# The centres of the columns that the usual three-auger rigs make, by diameter.
USUAL_PITCH = {0.65: 0.45, 0.85: 0.6, 1.0: 0.75}


def shear_strength(unconfined: float) -> float:
    """4.2.5: τ = τck/1.6, with τck a third of the unconfined strength at 28 days."""
    return unconfined / 3 / 1.6


def chord(diameter: float, width: float) -> float:
    """The wall's thickness at ``width``/2 from the centre of a column. At the pitch, this is de2."""
    return math.sqrt(diameter**2 - width**2)


def flange_thickness(diameter: float, height: float, width: float) -> float:
    """4.2.5: de1, along the flange tips from the soil face to the flange on the pit side."""
    return (chord(diameter, width) + height) / 2


def shear_stress(pressure: float, clear_span: float, thickness: float) -> float:
    """4.2.5: τ1 or τ2, from the design pressure."""
    return pressure * clear_span / (2 * thickness)
