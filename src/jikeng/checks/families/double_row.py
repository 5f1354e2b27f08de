"""Double-row piles (4.12)."""

from collections.abc import Iterator
from dataclasses import replace

from jikeng.checks import members, movement, near_boundary, reaction
from jikeng.checks.advisory import experience, near_load, tension_zone
from jikeng.checks.cage import cage_masses
from jikeng.checks.case import case_of
from jikeng.checks.conventions import ground_notes, wall_notes
from jikeng.checks.details import capping
from jikeng.checks.embedment import least_embedment
from jikeng.checks.face import face_checks
from jikeng.checks.families import Outcome
from jikeng.checks.floor import floor_checks
from jikeng.checks.items import Item
from jikeng.checks.members import Demand, Member
from jikeng.checks.overall import slip_states, stage_checks
from jikeng.checks.overturning import base_water, block_sliding, in_every_stage, overturning
from jikeng.checks.result import Finding, Result
from jikeng.checks.seepage import seepage_checks
from jikeng.checks.settlement import settlement_checks
from jikeng.ground.pressures import Pressures
from jikeng.ground.strata import softness, weight
from jikeng.records import Check, Column, Note, Table, Working, assumption, warning
from jikeng.section.double_row import DoubleRow
from jikeng.section.model import Section
from jikeng.section.sequence import states_of
from jikeng.section.stages import State
from jikeng.staged.double_row import Frame, analyse_frame
from jikeng.staged.results import Analysis
from jikeng.standards import gb55003
from jikeng.standards.jgj120 import double_row
from jikeng.standards.materials import CONCRETE_WEIGHT, round_area
from jikeng.words import Text

_FRONT_BARS = ("wall", "reinforcement")
_BACK_BARS = ("wall", "back_row", "reinforcement")
_CAP_BARS = ("wall", "cap", "reinforcement")
_CAP_COLUMNS = (
    Column(Text("summary.stage"), "", 0),
    Column("α", "", 3),
    Column(Text("double_row.axial"), "kN", 1),
    Column(Text("double_row.shear"), "kN", 1),
    Column(Text("double_row.front_moment"), "kN·m", 1),
    Column(Text("double_row.back_moment"), "kN·m", 1),
)


def _frame(section: Section) -> Frame:
    return analyse_frame(section, states_of(section), section.analysis.vb)


def analyse(section: Section) -> Analysis:
    """The front row."""
    return _frame(section).front


def run(section: Section) -> Outcome:
    wall = section.wall
    frame = _frame(section)
    assert isinstance(wall, DoubleRow)
    case = case_of(section, frame.front)
    toe = case.toe
    states = case.states
    findings: list[Finding] = [*ground_notes(section, states, case.pressures), *frame.front.notes]
    findings += (*wall_notes(section), *_frame_notes(wall, frame))
    ratio = double_row.EMBEDMENT_RATIO[softness(section, section.pit.depth, toe)]
    for state in states:
        findings.append(least_embedment(double_row.LEAST_EMBEDMENT, section, state, ratio))
    findings += _slips(section)
    findings += face_checks(section)
    findings += floor_checks(section, states)
    findings += seepage_checks(section, states, toe)
    findings += _of_frame(section, frame)
    findings += capping.beam_findings(section, {})
    findings += near_boundary.checks(section, list(findings), _on_base)
    return Outcome(findings, states, case.pressures, frame.front, frame.back)


def _slips(section: Section) -> Iterator[Finding]:
    for state in slip_states(section):
        yield from slip_in(section, state)


def slip_in(section: Section, state: State) -> Iterator[Finding]:
    wall = section.wall
    assert isinstance(wall, DoubleRow) and wall.toe is not None
    toes = [(0.0, wall.toe), (wall.back, wall.toe)]
    return stage_checks(section, state, below=toes, back=wall.back)


def _on_base(section: Section) -> Iterator[Finding]:
    yield from in_every_stage(section, _balance)
    yield from _slips(section)


def _balance(section: Section, state: State, ground: Pressures) -> Iterator[Finding]:
    wall = section.wall
    assert isinstance(wall, DoubleRow)
    yield _overturning(section, wall, state, ground)
    yield _sliding(section, wall, state, ground)


def _of_frame(section: Section, frame: Frame) -> Iterator[Finding]:
    """The checks that depend on the pressures."""
    wall = section.wall
    assert isinstance(wall, DoubleRow)
    case = case_of(section, frame.front)
    yield from in_every_stage(section, _balance)
    yield from reaction.checks(case)
    yield from movement.displacement_checks(section, frame.front, Text("double_row.front"))
    yield from movement.displacement_checks(section, frame.back, Text("double_row.back"))
    # The ground follows the back row.
    yield from settlement_checks(section, frame.back)
    yield members.factor_note(section)
    yield from members.credited(section, _piles(section, wall, frame))
    yield from members.credited(section, _cap(section, wall, frame))


def advise(section: Section, outcome: Outcome) -> Iterator[Finding]:
    assert outcome.analysis is not None
    yield from experience.checks(section, outcome.analysis)
    yield from tension_zone.checks(section, outcome.states, outcome.pressures, analyse)
    yield from near_load.checks(section, outcome.findings, lambda other: _of_frame(other, _frame(other)))


def quantities(result: Result) -> Iterator[Item]:
    wall = result.section.wall
    assert isinstance(wall, DoubleRow) and wall.toe is not None
    cages = cage_masses(result.cages)
    run = (wall.toe - wall.top) / wall.spacing
    for name, place in (("front", _FRONT_BARS), ("back", _BACK_BARS)):
        row, volume = Text(f"double_row.{name}"), run * round_area(wall.diameter)
        yield from (Item("pile_boring", row, volume), Item("wall_concrete", row, volume))
        yield Item("reinforcement", row, run * cages.get(place, 0.0))
    run = (wall.row_spacing + wall.diameter) / wall.spacing
    yield Item("support_concrete", Text("double_row.cap"), run * wall.cap.width * wall.cap.height)
    yield Item("reinforcement", Text("double_row.cap"), run * cages.get(_CAP_BARS, 0.0))


def _frame_notes(wall: DoubleRow, frame: Frame) -> Iterator[Note]:
    yield assumption("double_row.frame")
    yield assumption("verdict.sliding.block")
    if wall.toe_stiffness is None:
        yield assumption("double_row.fixed_toes")
    yield warning("double_row.vertical", force=wall.spacing * max(abs(cap.shear) for cap in frame.cap))
    least, most = double_row.row_spacings(wall.diameter)
    if not least - 1e-9 <= wall.row_spacing <= most + 1e-9:
        yield warning("double_row.row_spacing", least=least, most=most)
    least, most = double_row.cap_heights(wall.diameter, wall.row_spacing)
    if not least - 1e-9 <= wall.cap.height <= most + 1e-9:
        yield warning("double_row.cap_height", least=least, most=most)


def _weight(w: Working, section: Section, wall: DoubleRow, state: State, toe: float) -> None:
    d = w.given("d", wall.diameter, "m", Text("double_row.diameter"))
    s = w.given("s", wall.spacing, "m", Text("double_row.spacing"))
    span = w.given("s_y", wall.row_spacing, "m", Text("double_row.rows"))
    length = w.given("L", toe - wall.top, "m", Text("double_row.length"))
    soil = weight(section, wall.top, toe, state.water_outside) / length
    w.given("gamma_m", soil, "kN/m3", Text("double_row.soil_weight"))
    w.given("gamma_c", CONCRETE_WEIGHT, "kN/m3", Text("double_row.concrete_weight"))
    cap = w.given("A_b", wall.cap.width * wall.cap.height, "m2", Text("double_row.cap_area"))
    pile = w.step("A", "pi*d**2/4", round_area(d), "m2", Text("double_row.pile_area"))
    # The soil is that between the rows' centre lines, less the concrete that stands in it.
    total = soil * span * length + ((2 * CONCRETE_WEIGHT - soil) * pile * length) / s
    total += (CONCRETE_WEIGHT - soil) * cap * (span - d) / s
    formula = "gamma_m*s_y*L + ((2*gamma_c - gamma_m)*A*L + (gamma_c - gamma_m)*A_b*(s_y - d))/s"
    w.step("G", formula, total, "kN/m", Text("double_row.weight"))


def _overturning(section: Section, wall: DoubleRow, state: State, ground: Pressures) -> Finding:
    w = Working()
    _weight(w, section, wall, state, ground.bottom)
    w.step("a_G", "(s_y + d)/2", (wall.row_spacing + wall.diameter) / 2, "m", Text("double_row.arm"))
    if base_water(w, section, state, ground.bottom):
        w.apply("M_G", double_row.restoring_moment_in_water, "kN·m/m", Text("gravity.restoring"))
    else:
        w.apply("M_G", double_row.restoring_moment, "kN·m/m", Text("gravity.restoring"))
    return overturning(double_row.OVERTURNING, "K_e", w, ground, section.grade, state.number)


def _sliding(section: Section, wall: DoubleRow, state: State, ground: Pressures) -> Finding:
    w = Working()
    _weight(w, section, wall, state, ground.bottom)
    return block_sliding(gb55003.SLIDING, gb55003.double_row_sliding_factor, w, section, state, ground)


def _piles(section: Section, wall: DoubleRow, frame: Frame) -> Iterator[Finding]:
    """4.12.8. Shaft friction sheds the axial force with depth, so moments are tried with it and without."""
    s, factors = wall.spacing, members.wall_factors(section)
    back_bars = wall.back_row.reinforcement if wall.back_row else None
    for name, place, bars, row, sign in (
        ("front", _FRONT_BARS, wall.reinforcement, frame.front, 1),
        ("back", _BACK_BARS, back_bars, frame.back, -1),
    ):
        demands = [
            Demand(stage.number, axial, s * stage.max_moment, s * stage.max_shear)
            for stage, cap in zip(row.stages, frame.cap, strict=True)
            for axial in (sign * s * cap.shear, 0.0)
        ]
        member = Member(Text(f"double_row.{name}"), place, factors)
        rules = members.pile_layout(wall, True)
        yield from members.round_pile(member, wall.diameter, wall.concrete, bars, demands, rules)


def _cap(section: Section, wall: DoubleRow, frame: Frame) -> Iterator[Finding]:
    s = wall.spacing
    rows = [(n, cap.alpha, *(s * force for force in cap[:4])) for n, cap in enumerate(frame.cap, 1)]
    demands = [
        Demand(int(n), axial, max(abs(front), abs(back)), abs(shear))
        for n, _, axial, shear, front, back in rows
    ]
    member = Member(Text("double_row.cap"), _CAP_BARS, members.support_factors(section))
    shape = members.Rectangle(wall.cap.width, wall.cap.height, wall.concrete)
    rules = [double_row.CAP_WIDTH.on(wall.cap.width, wall.diameter)]
    for found in members.concrete_beam(
        member, shape, wall.cap.reinforcement, demands, wall.row_spacing, "cap_beam", rules
    ):
        if isinstance(found, Check) and found.id == "cap_beam_bending":
            forces = [cap._asdict() for cap in frame.cap]
            table = Table(Text("double_row.cap_table"), _CAP_COLUMNS, rows)
            found = replace(found, tables=(table, *found.tables), details={**found.details, "forces": forces})
        yield found
