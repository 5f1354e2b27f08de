"""Monte Carlo: how often each check fails when the inputs scatter."""

import math
from collections import Counter
from collections.abc import Generator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from statistics import NormalDist
from typing import Any, NamedTuple

import numpy as np
from scipy.special import betaincinv

from jikeng.errors import Place
from jikeng.records import Check
from jikeng.section.quantities import Quantity, Refusal
from jikeng.section.study import Variation
from jikeng.section.validate import section_from
from jikeng.studies.inputs import Input, varied
from jikeng.studies.outputs import Measured, Output, measure, require_results, usual_results, with_bars_held
from jikeng.studies.running import Runner
from jikeng.studies.sweep import Row, as_error, quantities_named, refusal
from jikeng.words import Text, Words

CONFIDENCE = 0.95


class Variable(NamedTuple):
    """An input that scatters. Its ``value`` is the mean."""

    input: Input
    cov: float
    distribution: str

    def at(self, normal: float) -> float:
        """The value as likely as this standard normal one."""
        mean = float(self.input.value)
        if self.distribution == "normal":
            return mean * (1 + self.cov * normal)
        spread = math.log1p(self.cov**2)
        return mean * math.exp(math.sqrt(spread) * normal - spread / 2)


class Identity(NamedTuple):
    """One check of one member, whatever the stage."""

    id: str
    title: Text
    member: Words | None
    advisory: bool
    is_factor: bool


class Sample(NamedTuple):
    """``verdicts`` say of each check whether it is met, and whether its factor of safety is below 1."""

    row: Row
    verdicts: dict[Identity, tuple[bool, bool]]
    clipped: bool


@dataclass(frozen=True)
class Reliability:
    data: Mapping[str, Any]
    variables: tuple[Variable, ...]
    correlation: float
    count: int
    seed: int
    results: tuple[str, ...]

    def samples(self, runner: Runner) -> Generator[Sample, None, None]:
        return runner.map(partial(_sample, self), range(self.count), self.count)

    def draw(self, number: int) -> list[float]:
        """Each sample has a stream of its own, so it is the same wherever and whenever it is run."""
        normals = np.random.default_rng([self.seed, number]).standard_normal(len(self.variables)).tolist()
        drawn = dict(zip((variable.input.place for variable in self.variables), normals, strict=True))
        for place, normal in drawn.items():
            if place[-1] == "phi" and (cohesion := (*place[:-1], "c")) in drawn:
                drawn[place] = (
                    self.correlation * drawn[cohesion] + math.sqrt(1 - self.correlation**2) * normal
                )
        return [variable.at(normal) for variable, normal in zip(self.variables, drawn.values(), strict=True)]


def _sample(study: Reliability, number: int) -> Sample:
    inputs, drawn = [variable.input for variable in study.variables], study.draw(number)
    values = [_within(each, value) for each, value in zip(inputs, drawn, strict=True)]
    changes = [each.change(value) for each, value in zip(inputs, values, strict=True)]
    found = measure(varied(study.data, changes), study.results, keep_checks=True)
    named = {each.name: value for each, value in zip(inputs, values, strict=True)}
    return Sample(
        Row({"sample": number + 1} | named, found._replace(checks=())), verdicts_of(found), values != drawn
    )


def _within(each: Input, value: float) -> float:
    assert isinstance(each.kind, Quantity)
    return float(min(max(value, each.kind.low), each.kind.high))


def _identity(check: Check) -> Identity:
    # Which rows make the worst compound plane changes from sample to sample.
    member = None if len(check.rows) > 1 else check.member
    is_factor = check.relation == ">=" and not check.unit and (check.limit or 0.0) > 1
    return Identity(check.id, check.title, member, check.advisory, is_factor)


def verdicts_of(found: Measured) -> dict[Identity, tuple[bool, bool]]:
    # The worst come first, and so are written last.
    return {_identity(c): (c.passed, c.value is None or c.value < 1) for c in reversed(found.checks)}


def reliability_of(
    data: Mapping[str, Any],
    covs: Sequence[str],
    count: int,
    seed: int,
    results: Sequence[str],
    source: str = "",
) -> Reliability:
    """``covs`` are written ``KEY=0.2``. Of two that scatter one input, the later holds."""
    settings = section_from(data, source, complete=True).study
    variables: dict[Place, Variable] = {}
    for index, scatter in enumerate(settings.scatter):
        try:
            inputs = quantities_named(data, scatter.key, scatter.mean)
        except Refusal as refused:
            raise as_error(("study", "scatter", index, "key"), scatter.key, refused) from None
        variables |= {each.place: Variable(each, scatter.cov, scatter.distribution) for each in inputs}
    for written in covs:
        key, equals, cov = written.replace("＝", "=").rpartition("=")
        try:
            if not equals:
                raise Refusal("study.no_cov")
            for each in quantities_named(data, key):
                given = variables.get(each.place, Variable(each, 0.0, "lognormal"))
                variables[each.place] = given._replace(cov=Variation.read(cov))
        except Refusal as refused:
            raise as_error("--cov", written, refused) from None
    if not variables:
        raise refusal("--samples", None, "study.nothing_scatters")
    held = with_bars_held(data)
    results = results or ("passed", *usual_results(data))
    require_results([held], results, source)
    return Reliability(
        held, tuple(variables.values()), settings.c_phi_correlation, count, seed, tuple(results)
    )


class Probability(NamedTuple):
    failures: int
    samples: int

    @property
    def value(self) -> float:
        return self.failures / self.samples

    @property
    def interval(self) -> tuple[float, float]:
        """Clopper and Pearson's, which holds even where no sample fails."""
        (k, n), tail = self, (1 - CONFIDENCE) / 2
        low = float(betaincinv(k, n - k + 1, tail)) if k else 0.0
        return low, float(betaincinv(k + 1, n - k, 1 - tail)) if k < n else 1.0

    @property
    def beta(self) -> float | None:
        """The reliability index."""
        return -NormalDist().inv_cdf(self.value) if 0 < self.failures < self.samples else None


class Spread:
    """Of one result, over the samples that gave it, by Welford's running sums."""

    def __init__(self, output: Output) -> None:
        self.output, self.count, self.mean, self._squares = output, 0, 0.0, 0.0
        self.least, self.most = math.inf, -math.inf

    def add(self, value: float) -> None:
        self.count += 1
        gap = value - self.mean
        self.mean += gap / self.count
        self._squares += gap * (value - self.mean)
        self.least, self.most = min(self.least, value), max(self.most, value)

    @property
    def deviation(self) -> float:
        return math.sqrt(self._squares / max(self.count - 1, 1))


class Tally:
    """Counts, and keeps no sample, so its size does not grow with theirs."""

    def __init__(self, study: Reliability) -> None:
        self.study = study
        self.count = self.collapsed = self.refused = self.clipped = self._failed = 0
        self.first_refusal: Text | None = None
        self.spreads: dict[str, Spread] = {}
        checks = reversed(verdicts_of(measure(study.data, (), keep_checks=True)))
        self._unmet: Counter[Identity] = Counter(dict.fromkeys(checks, 0))
        self._below_one: Counter[Identity] = Counter()

    def add(self, sample: Sample) -> None:
        found = sample.row.found
        self.count += 1
        self.clipped += sample.clipped
        self.collapsed += found.collapsed
        if found.refused:
            self.refused += 1
            self.first_refusal = self.first_refusal or found.notes[-1]
        self._failed += any(not (met or check.advisory) for check, (met, _) in sample.verdicts.items())
        for check, (met, below_one) in sample.verdicts.items():
            self._unmet[check] += not met
            self._below_one[check] += below_one
        for name, output in found.outputs.items():
            if not isinstance(output.value, bool):
                self.spreads.setdefault(name, Spread(output)).add(output.value)

    def _probability(self, failures: int) -> Probability:
        return Probability(failures + self.collapsed + self.refused, self.count)

    @property
    def of_any(self) -> Probability:
        return self._probability(self._failed)

    @property
    def of_each(self) -> list[tuple[Identity, Probability, Probability | None]]:
        """Each check's, the likeliest first, and that of its factor of safety being below 1."""
        return [
            (
                check,
                self._probability(unmet),
                self._probability(self._below_one[check]) if check.is_factor else None,
            )
            for check, unmet in self._unmet.most_common()
        ]
