"""Cubic beam elements on a spring bed, assembled into a band and solved by LAPACK.

Distributed loads and spring moduli are given at the three Gauss points of each cell, as (cells, 3). The
unknowns are displacement and slope at each node. Both ends are free.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import TypeAlias

import numpy as np
from scipy.linalg.lapack import dpbsv

from jikeng.beam.mesh import Array, Mesh

GAUSS = 0.5 + np.sqrt(0.15) * np.array([-1.0, 0.0, 1.0])
WEIGHTS = np.array([5.0, 8.0, 5.0]) / 18
# Turns values at both ends of a cell into values at its Gauss points: ``ends @ TO_GAUSS``.
TO_GAUSS = np.array([1 - GAUSS, GAUSS])

_ROW, _COLUMN = np.tril_indices(4)
_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4.0]])[_ROW, _COLUMN, None]
_DOFS = np.arange(4)[:, None]
# LAPACK's lower band in column order: entry (i, j) lies at 3·j + i.
_SLOTS = (3 * _COLUMN + _ROW)[:, None]
# The Hermite shape functions and their slopes, as coefficients of 1, t, t², t³.
_SHAPES = np.array([[1, 0, 0, 0], [0, 1, 0, 0], [-3, -2, 3, -1], [2, 1, -2, 1.0]]).T
_SLOPES = np.array([[0, 1, 0, 0], [-6, -4, 6, -2], [6, 3, -6, 3], [0, 0, 0, 0.0]]).T
# What a point adds to the forces and to the band, as (index, share). On a node that is one entry of each.
_Point: TypeAlias = tuple[list[tuple[int, float]], list[tuple[int, float]]]


class Singular(ArithmeticError):
    """The springs do not hold the beam."""


class Beam:
    def __init__(self, mesh: Mesh, ei: float) -> None:
        self.mesh = mesh
        stations, nodes = mesh.stations, mesh.nodes
        self.size = 2 * len(nodes)
        self.lengths = stations[1:] - stations[:-1]
        self.weights = self.lengths[:, None] * WEIGHTS
        spans = nodes[1:] - nodes[:-1]

        # Cells and stations run along the last axis of every table here, which is where numpy is quick.
        element = nodes.searchsorted(stations[:-1] + self.lengths / 2) - 1
        element = np.concatenate([element, element[-1:]])  # the last station belongs to the last cell
        self._station_dofs = 2 * element + _DOFS
        self._dofs = np.ascontiguousarray(self._station_dofs[:, :-1])
        span = spans[element]
        along = (stations - nodes[element]) / span
        powers = _powers(along)
        self._at_stations = _SHAPES @ powers
        self._at_stations[1::2] *= span
        self._slope_at_stations = _SLOPES @ powers
        self._slope_at_stations[::2] /= span
        gauss = along[:-1] + GAUSS[:, None] * (self.lengths / span[:-1])
        self._shapes = (_SHAPES @ _powers(gauss.ravel())).reshape(4, 3, -1)
        self._shapes[1::2] *= span[:-1]
        self._weighted = self._shapes * (WEIGHTS[:, None] * self.lengths)
        self._products = self._weighted[_ROW] * self._shapes[_COLUMN]

        self._slots = (8 * element[:-1] + _SLOTS).ravel()
        per_span = ei / spans
        bending = (
            np.array([per_span / spans**2, per_span / spans, per_span])[_ROW % 2 + _COLUMN % 2] * _BENDING
        )
        places = 8 * np.arange(len(spans)) + _SLOTS
        self._bending = np.bincount(places.ravel(), bending.ravel(), 4 * self.size)
        self._points: dict[int, _Point] = {}

    @cached_property
    def gauss_depths(self) -> Array:
        return np.asarray(self.mesh.stations[:-1, None] + self.lengths[:, None] * GAUSS)

    @cached_property
    def rounding_bed(self) -> float:
        """The modulus of a bed that rounding in the bending stiffness could imitate."""
        return 1e-16 * float(self._bending[::8].sum() / self.lengths.sum())

    def stiffness(self, modulus: Array) -> Array:
        """The band of bending and bed together."""
        bed = np.einsum("kgc,gc->kc", self._products, np.ascontiguousarray(modulus.T))
        return np.asarray(self._bending + np.bincount(self._slots, bed.ravel(), 4 * self.size))

    def forces(self, load: Array) -> Array:
        """The nodal forces of a distributed load."""
        shares = np.einsum("dgc,gc->dc", self._weighted, np.ascontiguousarray(load.T))
        return np.asarray(np.bincount(self._dofs.ravel(), shares.ravel(), self.size), dtype=float)

    def solve(
        self, stiffness: Array, forces: Array, points: Sequence[tuple[int, float, float]] = ()
    ) -> Array:
        """The unknowns, with a spring and a force added at each of ``points``: (station, spring, force)."""
        band, right = stiffness.copy(), forces.copy()
        for station, spring, force in points:
            shares, entries = self._point(station)
            for dof, share in shares:
                right[dof] += force * share
            for slot, share in entries:
                band[slot] += spring * share
        _, unknowns, failed = dpbsv(band.reshape(-1, 4).T, right, lower=1, overwrite_ab=1, overwrite_b=1)
        if failed:
            raise Singular
        return np.asarray(unknowns)

    def _point(self, station: int) -> _Point:
        if station not in self._points:
            dofs, shape = self._station_dofs[:, station].tolist(), self._at_stations[:, station].tolist()
            shares = [(dof, share) for dof, share in zip(dofs, shape, strict=True) if share]
            entries = [(3 * j + i, a * b) for i, a in shares for j, b in shares if i >= j]
            self._points[station] = shares, entries
        return self._points[station]

    def at_station(self, unknowns: Array, station: int) -> float:
        return sum([share * unknowns.item(dof) for dof, share in self._point(station)[0]], 0.0)

    def displacement(self, unknowns: Array) -> Array:
        """At the stations. Here and below, ``unknowns`` may hold several solutions in its leading axes."""
        gathered = unknowns.take(self._station_dofs, axis=-1)
        return np.asarray(np.einsum("...ds,ds->...s", gathered, self._at_stations))

    def slope(self, unknowns: Array) -> Array:
        gathered = unknowns.take(self._station_dofs, axis=-1)
        return np.asarray(np.einsum("...ds,ds->...s", gathered, self._slope_at_stations))

    def at_gauss(self, unknowns: Array) -> Array:
        gathered = unknowns.take(self._dofs, axis=-1)
        return np.asarray(np.einsum("...dc,dgc->...gc", gathered, self._shapes)).swapaxes(-1, -2)


def _powers(t: Array) -> Array:
    squared = t * t
    return np.array([np.ones(len(t)), t, squared, squared * t])
