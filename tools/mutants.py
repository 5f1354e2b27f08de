"""Breaks the standards and the checks, one small change at a time, and lists those that no test notices.

Run it by hand: ``python -m tools.mutants``. It forks, so on Windows it needs WSL. See docs/testing.md.

It is our own because mutmut skips decorated functions and module-level constants, which are our formulas and
limits, and cosmic-ray starts the tests anew for every mutant, which takes many hours.
"""

import argparse
import ast
import gc
import hashlib
import importlib
import inspect
import io
import json
import math
import os
import pickle
import re
import signal
import sys
import time
import tomllib
from collections import Counter
from pathlib import Path
from types import CodeType
from typing import NamedTuple

import coverage
import pytest
from _pytest.runner import runtestprotocol

ROOT = Path(__file__).resolve().parent.parent
SOURCE = ROOT / "src" / "jikeng"
KEPT = ROOT / "build" / "mutants"
HARMLESS = ROOT / "tools" / "harmless_mutants.toml"

TARGETS = ("standards/**/*.py", "checks/**/*.py", "staged/levels.py", "section/kinds.py", "section/soils.py")
LEFT_OUT = ("checks/items.py", "checks/quantities.py")
TESTS = (
    *("tests/standards", "tests/checks", "tests/section", "tests/stability", "tests/test_verification.py"),
    *(f"tests/staged/test_{topic}.py" for topic in ("code_model", "double_row", "settlement", "subgrade")),
)
# These search thousands of circles or run whole pits. They are slow, and test other code.
SLOW = "not (brute or real_pit or readme or (test_slip_circles and (keeps_its or depends_only)))"


# The mutants.

REVERSED = {
    ast.Lt: ast.GtE,
    ast.LtE: ast.Gt,
    ast.Gt: ast.LtE,
    ast.GtE: ast.Lt,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
    ast.In: ast.NotIn,
    ast.NotIn: ast.In,
    ast.Is: ast.IsNot,
    ast.IsNot: ast.Is,
}
SIGNS = {ast.Add: ast.Sub, ast.Sub: ast.Add}
PRODUCTS = {ast.Mult: ast.Div, ast.Div: ast.Mult}
NAMES = {"min": "max", "max": "min", "any": "all", "all": "any"}
OPPOSITES = {"<=": ">=", ">=": "<=", "≤": "≥", "≥": "≤", "shall": "should", "should": "shall"}
NOTES = ("warning", "assumption", "Note")
# Nothing inside a call of one of these is changed. They word a result, or describe a key of the file.
WORDING = (*NOTES, "Text", "Column", "lru_cache")
TOLERANCE = 1e-5


class Mutant(NamedTuple):
    """``function`` is the dotted name of the function whose body changes. It is empty outside any body."""

    name: str
    file: str
    lines: range
    function: str
    scope: str
    text: str


def called(node):
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
        return node.func.id
    return ""


def walk(node, above=()):
    """Each node that may be changed, with the nodes above it."""
    if called(node) in WORDING or isinstance(node, ast.Assert | ast.JoinedStr):
        return
    yield node, above
    for field, value in ast.iter_fields(node):
        if field in ("annotation", "returns"):
            continue
        if field == "slice" and isinstance(node.value, ast.Name) and node.value.id == "Literal":
            continue
        if called(node) == "zip" and field == "keywords":
            continue
        if called(node) == "dataclass":
            continue
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST):
                yield from walk(child, (*above, node))


def other_numbers(number, parent, in_standards):
    """A tenth more. A threshold or a named constant is also made a tenth less."""
    is_digits = called(parent) == "round"
    is_index = isinstance(parent, ast.Subscript | ast.Slice | ast.UnaryOp)
    if not in_standards and (number <= TOLERANCE or is_digits or is_index):
        return []
    step = max(number // 10, 1) if isinstance(number, int) else (number / 10 or 0.1)
    if number and isinstance(parent, ast.Compare | ast.Assign):
        return [f"{number + step:.12g}", f"{number - step:.12g}"]
    return [f"{number + step:.12g}"]


def is_list_of_checks(node, above, file):
    """A family's groups of checks, or the requirements that a standard asks of a family."""
    if not isinstance(node, ast.Tuple) or any(isinstance(each, ast.FunctionDef) for each in above):
        return False
    if not file.startswith(("standards/", "checks/families/")) or not isinstance(node.ctx, ast.Load):
        return False
    return all(isinstance(each, ast.Name | ast.Attribute | ast.Starred) for each in node.elts)


def changes(node, above, file):
    """The texts that may take the place of this node."""
    in_standards = file.startswith("standards/")
    parent = above[-1] if above else None
    if isinstance(node, ast.Constant):
        if isinstance(node.value, bool):
            yield str(not node.value)
        elif isinstance(node.value, int | float):
            yield from other_numbers(node.value, parent, in_standards)
        elif node.value in OPPOSITES:
            yield repr(OPPOSITES[node.value])
    elif isinstance(node, ast.Name) and node.id in NAMES:
        yield NAMES[node.id]
    elif isinstance(node, ast.BinOp):
        swaps = SIGNS | PRODUCTS if in_standards else SIGNS
        is_tolerance = isinstance(node.right, ast.Constant) and node.right.value in (1e-9, 1e-6, 1e-12)
        if type(node.op) in swaps and not is_tolerance:
            yield ast.unparse(ast.BinOp(node.left, swaps[type(node.op)](), node.right))
    elif isinstance(node, ast.AugAssign) and type(node.op) in SIGNS:
        yield ast.unparse(ast.AugAssign(node.target, SIGNS[type(node.op)](), node.value))
        if isinstance(node.target, ast.Name) and node.target.id in ("findings", "rules"):
            yield "pass"
    elif isinstance(node, ast.Compare):
        for place, comparison in enumerate(node.ops):
            comparisons = list(node.ops)
            comparisons[place] = REVERSED[type(comparison)]()
            yield ast.unparse(ast.Compare(node.left, comparisons, node.comparators))
    elif isinstance(node, ast.BoolOp):
        yield ast.unparse(ast.BoolOp(ast.Or() if isinstance(node.op, ast.And) else ast.And(), node.values))
    elif isinstance(node, ast.UnaryOp) and not isinstance(parent, ast.Subscript | ast.Slice):
        yield ast.unparse(node.operand)
    elif isinstance(node, ast.Yield | ast.YieldFrom) and called(node.value) not in NOTES:
        yield "yield from ()"
    elif isinstance(node, ast.expr) and is_list_of_checks(parent, above, file):
        yield "*()"


def place_of(above):
    """The function whose body holds a node, if any, and the name of the definition that holds it."""
    names = []
    for node, inner in zip(above, [*above[1:], None], strict=True):
        if isinstance(node, ast.Assign | ast.AnnAssign):
            target = node.targets[0] if isinstance(node, ast.Assign) else node.target
            return "", ".".join([*names, ast.unparse(target)])
        if isinstance(node, ast.ClassDef | ast.FunctionDef):
            names.append(node.name)
        if isinstance(node, ast.FunctionDef):
            return ".".join(names) if inner in node.body else "", ".".join(names)
    return "", ".".join(names)


def short(text):
    return " ".join(text.split())[:90]


def mutants_of(file):
    content = (SOURCE / file).read_bytes()
    starts = [0]
    for line in content.splitlines(keepends=True):
        starts.append(starts[-1] + len(line))
    seen = Counter()
    for node, above in walk(ast.parse(content)):
        if file == "section/soils.py" and not any(isinstance(each, ast.FunctionDef) for each in above):
            continue
        for new in changes(node, above, file):
            start = starts[node.lineno - 1] + node.col_offset
            end = starts[node.end_lineno - 1] + node.end_col_offset
            function, scope = place_of(above)
            # The name holds no line number, so that it outlasts edits elsewhere in the file.
            line_start = content[starts[node.lineno - 1] : start].decode().lstrip()[-40:]
            name = f"{file} {scope}: {line_start}«{short(content[start:end].decode())} → {short(new)}»"
            seen[name] += 1
            if seen[name] > 1:
                name += f" {seen[name]}"
            if isinstance(node, ast.expr) and new != "*()":
                new = f"({new})"
            text = (content[:start] + new.encode() + content[end:]).decode()
            yield Mutant(name, file, range(node.lineno, node.end_lineno + 1), function, scope, text)


def target_files():
    files = [path.relative_to(SOURCE).as_posix() for each in TARGETS for path in sorted(SOURCE.glob(each))]
    return [file for file in files if file not in LEFT_OUT]


# Putting a mutant in place, in a child process.


def module_name(file):
    return "jikeng." + file.removesuffix(".py").removesuffix("/__init__").replace("/", ".")


def swap_function(mutant):
    live = importlib.import_module(module_name(mutant.file))
    code = compile(mutant.text, live.__file__, "exec")
    for name in mutant.function.split("."):
        live = vars(live)[name]
        code = next(each for each in code.co_consts if isinstance(each, CodeType) and each.co_name == name)
    # A formula, a property, a cached property, a cached function or a static method.
    for wrapped in ("function", "fget", "func", "__wrapped__"):
        live = getattr(live, wrapped, live)
    live.__code__ = code


def import_again(mutant):
    """Other modules have copied the constants of this one, so they and the tests are all imported anew."""
    stale = [SOURCE / "__init__.py", ROOT / "tests", ROOT / "verification"]
    layers = ["checks", "files", "report", "studies", "cli"]
    if not mutant.file.startswith("checks/"):
        layers += ["standards", "section", "ground", "staged", "stability", "classical"]
    stale = tuple(str(path) for path in [*stale, *(SOURCE / layer for layer in layers)])
    for name, module in list(sys.modules.items()):
        file = getattr(module, "__dict__", {}).get("__file__") or ""
        if file.startswith(stale) and not file.endswith(("conftest.py", "formulas.py")):
            del sys.modules[name]
    loader = importlib.machinery.SourceFileLoader
    get_code = loader.get_code

    def get_mutated_code(self, name):
        if name == module_name(mutant.file):
            return compile(mutant.text, self.path, "exec")
        return get_code(self, name)

    loader.get_code = get_mutated_code


# Making the tests quick.


def digest(*contents):
    return hashlib.sha256(b"".join(contents)).hexdigest()[:16]


def digest_of(folder):
    return digest(*(path.read_bytes() for path in sorted(folder.rglob("*.py"))))


def remember_slip_searches():
    """The search is most of a check's time, and calls nothing that is mutated."""
    slips = importlib.import_module("jikeng.stability.slips")
    search = slips.search
    folder = KEPT / f"slips-{digest_of(SOURCE / 'stability')}"
    folder.mkdir(exist_ok=True)

    def remembered(*arguments):
        written = io.BytesIO()
        pickler = pickle.Pickler(written)
        # Equal arguments then give equal bytes.
        pickler.fast = True
        pickler.dump(arguments)
        path = folder / digest(written.getvalue())
        if not path.exists():
            draft = folder / "draft"
            draft.write_bytes(pickle.dumps(search(*arguments)))
            draft.replace(path)
        return pickle.loads(path.read_bytes())

    slips.search = remembered


def forget_results():
    for name, module in list(sys.modules.items()):
        if name == "families" or name.startswith(("tests.", "verification.", "jikeng.section.kinds")):
            for value in vars(module).values():
                if hasattr(value, "cache_clear"):
                    value.cache_clear()


def passes(item):
    return not any(report.failed for report in runtestprotocol(item, log=False))


def words_of(text):
    return set(re.findall(r"[a-z]{3,}|\d+\.?\d*", text.lower()))


class Test(NamedTuple):
    """``lines`` are those that it runs, by file. ``version`` changes when the test's own file does."""

    id: str
    version: str
    passed: bool
    seconds: float
    lines: dict
    words: set


def survey(items):
    """Runs each test on the unchanged source, unless that was done before."""
    path = KEPT / f"tests-{digest_of(SOURCE)}.pickle"
    known = pickle.loads(path.read_bytes()) if path.exists() else {}
    tracer = coverage.Coverage(data_file=None, include=[str(SOURCE / file) for file in target_files()])
    tracer.set_option("run:disable_warnings", ["no-data-collected"])
    tests = []
    for item in items:
        version = digest(item.nodeid.encode(), item.path.read_bytes())
        if version not in known:
            forget_results()
            started = time.process_time()
            with tracer.collect():
                passed = passes(item)
            seconds = time.process_time() - started
            data = tracer.get_data()
            lines = {
                Path(file).relative_to(SOURCE).as_posix(): set(data.lines(file))
                for file in data.measured_files()
            }
            data.erase()
            words = words_of(item.nodeid + inspect.getsource(item.function))
            known[version] = Test(item.nodeid, version, passed, seconds, lines, words)
        tests.append(known[version])
    path.write_bytes(pickle.dumps(known))
    forget_results()
    return tests


def oddities(tests):
    """For each test and file, how seldom other tests run the rarest line that it runs there."""
    counts = Counter((file, line) for test in tests for file, lines in test.lines.items() for line in lines)
    return {
        (test.id, file): math.log(len(tests) / min(counts[file, line] for line in lines))
        for test in tests
        for file, lines in test.lines.items()
        if lines
    }


# The run.


class Run:
    """A pytest plugin that takes over once the tests are collected."""

    def __init__(self, mutants, results, seconds):
        self.mutants = mutants
        self.results = results
        self.seconds = seconds

    def pytest_runtestloop(self, session):
        self.session = session
        self.items = {item.nodeid: item for item in session.items}
        for file in target_files():
            importlib.import_module(module_name(file))
        words = importlib.import_module("jikeng.words")
        for topic in words.FOLDER.glob("*.toml"):
            words.entries(topic.stem)
        remember_slip_searches()
        tests = survey(session.items)
        for test in tests:
            if not test.passed:
                print("Not used, because it fails on the unchanged source:", test.id)
        self.tests = [test for test in tests if test.passed]
        counts = Counter(word for test in self.tests for word in test.words)
        self.rarity = {word: math.log(len(self.tests) / count) for word, count in counts.items()}
        self.overhead = min(test.seconds for test in self.tests)
        self.oddity = oddities(self.tests)
        self.texts = {file: (SOURCE / file).read_text(encoding="utf-8") for file in target_files()}
        gc.collect()
        gc.freeze()
        for mutant in self.mutants:
            result = self.results.get(mutant.name, {"killer": None, "tried": []})
            result = self.attempt(mutant, result["tried"], result["killer"])
            self.results[mutant.name] = result
            with (KEPT / "results.jsonl").open("a", encoding="utf-8") as log:
                print(json.dumps(result), file=log)
        return True

    def likeliest_first(self, mutant):
        """The tests that reach the mutant. First come those that killed its neighbours or look like it."""
        tests = self.tests
        if mutant.function:
            tests = [test for test in tests if test.lines.get(mutant.file, set()).intersection(mutant.lines)]
        kills = Counter()
        kills_by_file = Counter()
        for name, result in self.results.items():
            if name.startswith(mutant.file) and result["killer"]:
                kills_by_file[result["killer"].partition("::")[0]] += 1
                kills[result["killer"]] += 10 if name.startswith(f"{mutant.file} {mutant.scope}:") else 1
        words = words_of(mutant.name.partition("/")[2] + mutant.text.splitlines()[mutant.lines[0] - 1])
        users = [mutant.file]
        if mutant.file.startswith("standards/"):
            users = [file for file, text in self.texts.items() if mutant.scope in text]

        def promise(test):
            shared = sum(self.rarity[word] for word in words & test.words)
            odd = max((self.oddity.get((test.id, file), 0) for file in users), default=0)
            record = math.sqrt(kills[test.id]) + 2 * math.sqrt(kills_by_file[test.id.partition("::")[0]])
            return (1 + shared + 2 * odd + record) ** 2 / (test.seconds - self.overhead + 0.01)

        # Many cases of one test must not crowd the other tests out.
        cases = Counter()
        ranked = []
        for test in sorted(tests, key=promise, reverse=True):
            function = test.id.partition("[")[0]
            cases[function] += 1
            ranked.append((promise(test) / math.sqrt(cases[function]), test))
        return [test for _, test in sorted(ranked, key=lambda each: -each[0])]

    def attempt(self, mutant, tried, last_killer):
        tests = [test for test in self.likeliest_first(mutant) if test.version not in tried]
        tests.sort(key=lambda test: test.id != last_killer)
        result = {"name": mutant.name, "killer": None, "tried": tried, "untried": len(tests)}
        if not tests:
            return result
        reader, writer = os.pipe()
        if os.fork() == 0:
            try:
                os.write(writer, json.dumps(self.try_tests(mutant, tests)).encode())
            finally:
                os._exit(0)
        os.close(writer)
        with os.fdopen(reader) as pipe:
            answer = pipe.read()
        os.wait()
        if not answer:
            # The mutant cannot be imported, or never ends.
            return result | {"killer": "an error"}
        killer, count = json.loads(answer)
        if killer:
            return result | {"killer": killer, "tried": []}
        tried = [*tried, *(test.version for test in tests[:count])]
        return result | {"tried": tried, "untried": len(tests) - count}

    def try_tests(self, mutant, tests):
        """The first test that fails, if any, and how many passed before it."""
        gc.disable()
        signal.setitimer(signal.ITIMER_PROF, self.seconds + 20)
        items = self.items
        if mutant.function:
            swap_function(mutant)
        else:
            import_again(mutant)
            remember_slip_searches()
            importlib.import_module(module_name(mutant.file))
            items = {}
        deadline = time.process_time() + self.seconds
        for count, test in enumerate(tests):
            if time.process_time() > deadline:
                return None, count
            if test.id not in items:
                self.session.testsfailed = 0
                collected = self.session.perform_collect([test.id.partition("::")[0]])
                if self.session.testsfailed:
                    return test.id, count
                items |= {item.nodeid: item for item in collected}
            if test.id in items and not passes(items[test.id]):
                return test.id, count
        return None, len(tests)


def earlier_results():
    path = KEPT / "results.jsonl"
    lines = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
    return {result["name"]: result for result in map(json.loads, lines)}


def report(mutants, results, harmless):
    counts = Counter()
    for mutant in mutants:
        result = results.get(mutant.name)
        if result and result["killer"]:
            counts["killed"] += 1
        elif mutant.name in harmless:
            counts[f"harmless: {harmless[mutant.name]}"] += 1
        elif result is None:
            counts["not run"] += 1
        else:
            counts["survived"] += 1
            print(f"{mutant.lines[0]:4} {mutant.name}  ({len(result['tried'])}, {result['untried']} untried)")
    print(f"\n{len(mutants):5} mutants")
    for outcome, count in sorted(counts.items()):
        print(f"{count:5} {outcome}")
    return counts["survived"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", default="", help="a pattern for the names of the mutants")
    parser.add_argument("--seconds", type=float, default=1.0, help="processor time for each mutant")
    parser.add_argument("--tests", nargs="+", default=TESTS, help="use only these files of tests")
    parser.add_argument("--again", action="store_true", help="also try the mutants that were killed before")
    parser.add_argument("--list", action="store_true", help="run nothing, and list what is known")
    options = parser.parse_args()

    KEPT.mkdir(parents=True, exist_ok=True)
    groups = tomllib.loads(HARMLESS.read_text(encoding="utf-8"))
    harmless = {name: kind for kind, names in groups.items() for name in names}
    mutants = [each for file in target_files() for each in mutants_of(file)]
    mutants = [each for each in mutants if re.search(options.only, each.name)]
    results = earlier_results()
    if not options.list:
        due = [each for each in mutants if each.name not in harmless]
        if not options.again:
            due = [each for each in due if not results.get(each.name, {}).get("killer")]
        os.chdir(ROOT)
        os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
        quiet = ["-qq", "-s", "--tb=no", "--assert=plain", "-p", "no:cacheprovider"]
        arguments = [*options.tests, "-k", SLOW, "--continue-on-collection-errors", *quiet]
        pytest.main(arguments, plugins=[Run(due, results, options.seconds)])
    return 1 if report(mutants, results, harmless) else 0


if __name__ == "__main__":
    sys.exit(main())
