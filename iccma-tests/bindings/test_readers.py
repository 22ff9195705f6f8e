"""What dipole writes, the usual readers read."""

import itertools
import json

import clingo
import networkx
import pytest
from dipole import Framework
from py_arg.import_export.argumentation_framework_from_json_reader import ArgumentationFrameworkFromJsonReader

KEPT = ["a", "_a'B", "-a", "0", "-5", "2147483647", "f(x,-1)", "(a,(b,1))", '"a b"', r'"\"\\\n"', "nota", "-f(g(x))"]
QUOTED = ["self-driving", "a1-2", "a/b", "Rain", "007", "not", "4294967297", "2147483648", "-0", "--a", "a.b", "_"]
QUOTED += [
    "f(X)",
    "f()",
    "(a)",
    "f(not)",
    "[a]",
    "'a'",
    "é",
    "#inf",
    "1..3",
    "a;b",
    "a\tb",
    "a\nb",
    '"\\t"',
    "",
    "0x1F",
]


def facts(text):
    control = clingo.Control()
    control.add("base", [], text)
    control.ground([("base", [])])
    return sorted(f"{atom.symbol}." for atom in control.symbolic_atoms)


def test_clingo_gives_back_every_name():
    pieces = ["a", "B", "1", "0", "-", "(", ")", ",", '"', "\\", "_", "not"]
    mixed = ["".join(own) for length in (1, 2, 3, 4) for own in itertools.product(pieces, repeat=length)]
    names = list(dict.fromkeys([*KEPT, *QUOTED, *mixed]))
    lines = Framework(names, zip(names, names[1:])).to_text("apx").splitlines()
    assert facts("\n".join(lines)) == sorted(lines) and len(set(lines)) == 2 * len(names) - 1
    assert lines[: len(KEPT)] == [f"arg({name})." for name in KEPT]
    rules = [(QUOTED[0], QUOTED[1:])]
    text = Framework.aba(KEPT, zip(KEPT, QUOTED), rules, [(KEPT[0], KEPT[1])]).to_text("asp")
    assert facts(text) == sorted(text.splitlines())


def test_pyarg_reads_the_json():
    text = Framework(["New York", "b"], [("b", "New York")] * 2).to_text("json")
    read = ArgumentationFrameworkFromJsonReader.from_json(json.loads(text))
    assert [argument.name for argument in read.arguments] == ["New York", "b"]
    assert [(own.from_argument.name, own.to_argument.name) for own in read.defeats] == [("b", "New York")]


@pytest.mark.parametrize("form", ["gexf", "graphml", "gml"])
def test_a_graph_survives_its_files(form, tmp_path):
    for reading, both in itertools.product(["deductive", "necessary"], [[], [("c", "b")]]):
        f = Framework(["a", "b", "c", "lone"], [("c", "b")], [("a", "b"), *both], support=reading)
        getattr(networkx, f"write_{form}")(f.to_networkx(), tmp_path / "graph")
        read = Framework.from_networkx(getattr(networkx, f"read_{form}")(tmp_path / "graph"))
        assert read.to_text("json") == f.to_text("json")
