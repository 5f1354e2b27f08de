"""The modulus of subgrade reaction (4.1.5, 4.1.6)."""

import math
from itertools import pairwise

from jikeng.ground.diagram import Diagram, Piece
from jikeng.ground.side import Side
from jikeng.section.soils import Improvement, Soil
from jikeng.standards.jgj120.springs import m_value

# A curved modulus is followed by chords no longer than this. Their joints need no nodes.
_CHORD = 0.05


def m_of(soil: Soil | Improvement, vb: float) -> float:
    return m_value(soil.c, soil.phi, vb) if soil.m is None else soil.m


def modulus_of(side: Side, surface: float, vb: float) -> Diagram:
    """ks in kN/m³, with depth counted from the side's own surface."""
    pieces = []
    for top, bottom, layer, *_ in side.bands:
        soil = layer.soil
        if soil.k is not None:
            graded = Piece(layer.top, layer.bottom, *soil.k)
            pieces.append(Piece(top, bottom, graded.at(top), graded.at(bottom)))
            continue
        m, a0, n = m_of(soil, vb), soil.a0, soil.n
        chords = 1 if n in (0, 1) else math.ceil((bottom - top) / _CHORD)
        for a, b in pairwise([*(top + (bottom - top) * i / chords for i in range(chords)), bottom]):
            pieces.append(Piece(a, b, a0 + m * (a - surface) ** n, a0 + m * (b - surface) ** n))
    return Diagram(pieces)


def stiffest(*moduli: Diagram) -> float:
    return max(max(piece[2:]) for modulus in moduli for piece in modulus.pieces)
