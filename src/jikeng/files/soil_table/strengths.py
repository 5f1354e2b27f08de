"""Which cohesion and friction each layer takes, where a table offers several."""

import re
from collections import defaultdict
from collections.abc import Iterator

from jikeng.errors import InputError
from jikeng.files.numerals import is_blank
from jikeng.files.soil_table.columns import Pair, Plan
from jikeng.files.soil_table.headings import UNLABELLED, plain
from jikeng.files.soil_table.layout import Found
from jikeng.files.soil_table.options import Options
from jikeng.files.soil_table.remarks import Remark, chosen_tests, remarks_of, said_in, tests_in, unclear
from jikeng.files.soil_table.rows import Stratum, layer_key
from jikeng.section.table import fault
from jikeng.words import Mark, Text

# The last word names the soil: 砂质黏土 is a clay, and 粉质砂土 a sand. 夹 (with) brings a minor part.
_MINOR = re.compile(r"(?<=.)(?:夹|混|\(|（|,|\bwith\b).*")
_GRANULAR = re.compile(
    r"(?:[砂沙砾]|[卵碎砾漂块]石|砂质粉)土?层?[^\u4e00-\u9fff]*$"
    r"|\b(?:sand|gravel|cobble)s?\W*\d*$"
)
_SAYS_TEST = re.compile(r"试验(?:方法|类型)|剪切方[法式]|取值|备注|说明|^(?:shear )?test|remark|note")


def is_granular(name: str) -> bool:
    return bool(_GRANULAR.search(_MINOR.sub("", name.lower())))


def is_filled(stratum: Stratum, pair: Pair) -> bool:
    return not all(is_blank(stratum.row.text(source.number)) for source in (pair.c, pair.phi))


class Strengths:
    """The user's choice of test comes first, then the table's own note, then the order of 3.1.14."""

    def __init__(self, table: Found, plan: Plan, strata: list[Stratum], options: Options) -> None:
        self.table = table
        self.pairs = plan.pairs
        self.options = options
        self.tests = [pair.test for pair in plan.pairs]
        self.asked: dict[int, str] = {}
        self._notes: list[Text] = []
        self._unasked: defaultdict[str, list[str]] = defaultdict(list)
        self._taken: defaultdict[str, list[str]] = defaultdict(list)
        if options.strength_of:
            self._follow_user(strata)
        elif len(self.pairs) > 1 and not options.strength:
            self._follow_table(strata)

    def _follow_user(self, strata: list[Stratum]) -> None:
        for name, test in self.options.strength_of.items():
            found = [s for s in strata if layer_key(name) in (layer_key(s.label), layer_key(s.name))]
            if not found:
                names = [stratum.label or stratum.name for stratum in strata[:30]]
                raise InputError([fault(("strength", name), None, "soil.no_layer", layers=names)])
            if test not in self.tests:
                tests = [Mark(f"{each}@choice") for each in self.tests]
                raise InputError([fault(("strength", name), test, "soil.no_test", tests=tests)])
            self.asked |= {id(stratum): test for stratum in found}
        self._notes.append(Text("soil.strength_as_asked", layers=self._listed(strata)))

    def _follow_table(self, strata: list[Stratum]) -> None:
        for stratum in strata:
            cells = self._remarks_in_row(stratum)
            said = said_in(cells)
            if len(said.named) == 1 and said.named <= set(self.tests):
                self.asked[id(stratum)] = min(said.named)
            elif said.is_advice or said.forbidden & set(self.tests):
                raise unclear(Remark(stratum.row.place(), " ".join(cells)), stratum, self.tests)
        for remark in remarks_of(self.table, strata):
            for index, test in chosen_tests(remark, strata, self.tests).items():
                if self.asked.setdefault(id(strata[index]), test) != test:
                    raise unclear(remark, strata[index], self.tests)
        if self.asked:
            self._notes.append(Text("soil.strength_by_note", layers=self._listed(strata)))

    def _listed(self, strata: list[Stratum]) -> list[Text]:
        return [
            Text("soil.layer_test", layer=stratum.name, test=Text(f"soil.test.{self.asked[id(stratum)]}"))
            for stratum in strata
            if id(stratum) in self.asked
        ]

    def _remarks_in_row(self, stratum: Stratum) -> list[str]:
        """The layer's cells in columns such as 试验方法 or 备注."""
        columns = [c for c in self.table.columns if not c.heading.role and _SAYS_TEST.search(plain(c.title))]
        return [stratum.row.text(column.number)[:1000] for column in columns]

    def pair_for(self, stratum: Stratum) -> Pair:
        """The test that is asked for, or else the most preferred that has anything to say of this layer."""
        asked = self.asked.get(id(stratum))
        pairs = [pair for pair in self.pairs if asked in (None, pair.test)]
        if is_granular(stratum.name):
            pairs.sort(key=lambda pair: (pair.test != self.options.strength, pair.test != "effective"))
        filled = [p for p in pairs if is_filled(stratum, p) or (p.wet and is_filled(stratum, p.wet))]
        pair = (filled or pairs)[0]
        if not {"c", "phi"} <= set(stratum.given):
            self._taken[self._test_of(stratum, pair)].append(stratum.name)
            if not asked:
                self._unasked[pair.test].append(stratum.name)
        return pair

    def _test_of(self, stratum: Stratum, pair: Pair) -> str:
        if pair.test == UNLABELLED:
            in_row = said_in(self._remarks_in_row(stratum)).named
            return min(in_row) if len(in_row) == 1 else UNLABELLED
        # Under 快剪/固快 each cell holds two tests.
        named = tests_in(pair.c.column.title)
        if len(named) == 2 and self.options.pair in ("first", "second"):
            return named[self.options.pair == "second"]
        return pair.test

    def name_for(self, stratum: Stratum, pair: Pair) -> dict[str, str]:
        """The key ``test``, in the table's own language. A figure of the user's own is from no test."""
        test = self._test_of(stratum, pair)
        if test == UNLABELLED or {"c", "phi"} & set(stratum.given):
            return {}
        is_chinese = re.search(r"[\u4e00-\u9fff]", pair.c.column.title + stratum.name)
        return {"test": Text(f"soil.test.{test}").say("zh" if is_chinese else "en")}

    def notes(self) -> Iterator[Text]:
        yield from self._notes
        first = self.tests[0]
        for test, layers in self._unasked.items():
            blanks = {"test": _name(test), "layers": layers, "first": _name(first)}
            if test == first and len(self.tests) > 1:
                others = [Text("soil.other_test", test=_name(other), key=other) for other in self.tests[1:]]
                key = "soil.strength_taken"
                if self.asked:
                    key = "soil.strength_of_rest"
                elif not self.options.strength and test in ("consolidated_quick", "cu"):
                    key = "soil.strength_by_code"
                yield Text(key, others=others, key=self.tests[1], **blanks)
            elif test != first and test == "effective" and all(map(is_granular, layers)):
                yield Text("soil.strength_of_sand", **blanks)
            elif test != first:
                yield Text("soil.strength_instead", **blanks)
        for test, layers in self._taken.items():
            if test in ("quick", "uu"):
                yield Text("soil.strength_unconsolidated", test=_name(test), layers=layers)
            elif test in ("effective", "slow"):
                yield Text("soil.strength_drained", test=_name(test), layers=layers)


def _name(test: str) -> Text:
    return Text(f"soil.test.{test}")
