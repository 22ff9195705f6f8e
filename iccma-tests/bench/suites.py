"""The suites: which tasks they have, and how each instance is written to files."""

import random
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import families
from families import Bipolar, Edges, Graph

TASKS = {
    "af": ["EE-PR", "SE-PR", "DS-PR", "DC-CO", "SE-ST", "SE-SST", "DS-STG", "SE-ID"],
    "bipolar": ["EE-PR", "EE-ST"],
    "aba": ["DC-CO", "DS-PR", "SE-ST"],
    "paper": ["EE-AD", "EE-PR", "EE-SETST"],
}


@dataclass
class Instance:
    """The text of one framework by format, and its query. In apx, argument 7 is called a7.

    The formats are apx, i23, baf (apx with supports), aba (`p aba`) and pl (ABA facts).
    """

    texts: dict[str, str]
    query: int = 1


Recipe = Callable[[Callable[[], random.Random]], Instance]


def read_graph(path: Path) -> Graph:
    """A clean competition file: apx, tgf or `p af`."""
    text = path.read_text()
    if text.startswith("p af"):
        rows = [line.split() for line in text.splitlines() if line and line[0] != "#"]
        return int(rows[0][2]), [(int(a), int(b)) for a, b in rows[1:]]
    if path.suffix == ".tgf":
        nodes, _, rest = text.partition("#")
        names, pairs = nodes.split(), [line.split() for line in rest.splitlines() if line.strip()]
    else:
        names, pairs = re.findall(r"arg\((.*?)\)\.", text), re.findall(r"att\((.*?),\s*(.*?)\)\.", text)
    index = {name: i for i, name in enumerate(dict.fromkeys(names), 1)}
    return len(index), [(index[a], index[b]) for a, b in pairs]


def open_arguments(n: int, edges: Edges) -> list[int]:
    """The arguments that the grounded labelling leaves undecided, self-attackers aside."""
    targets: list[list[int]] = [[] for _ in range(n + 1)]
    attackers = [0] * (n + 1)
    for a, b in edges:
        targets[a].append(b)
        attackers[b] += 1
    accepted = [a for a in range(1, n + 1) if not attackers[a]]
    defeated: set[int] = set()
    for a in accepted:
        for b in targets[a]:
            if b not in defeated:
                defeated.add(b)
                for c in targets[b]:
                    attackers[c] -= 1
                    if not attackers[c]:
                        accepted.append(c)
    return sorted(set(range(1, n + 1)) - defeated - set(accepted) - {a for a, b in edges if a == b})


def facts(n: int, attacks: Edges, supports: Edges) -> str:
    lines = [f"arg(a{a}).\n" for a in range(1, n + 1)]
    return "".join(lines + [f"att(a{a},a{b}).\n" for a, b in attacks] + [f"sup(a{a},a{b}).\n" for a, b in supports])


def graph_instance(graph: Graph, rng: random.Random) -> Instance:
    n, edges = graph[0], sorted(set(graph[1]))
    texts = {"apx": facts(n, edges, []), "i23": f"p af {n}\n" + "".join(f"{a} {b}\n" for a, b in edges)}
    return Instance(texts, rng.choice(open_arguments(n, edges) or range(1, n + 1)))


def generated_af(
    family: Callable[..., Graph], shape: tuple[float, ...], seeded: Callable[[], random.Random]
) -> Instance:
    return graph_instance(family(seeded(), *shape), seeded())


def real_af(path: Path, seeded: Callable[[], random.Random]) -> Instance:
    return graph_instance(read_graph(path), seeded())


def bipolar(family: Callable[[random.Random], Bipolar], seeded: Callable[[], random.Random]) -> Instance:
    framework = family(seeded())
    instance = graph_instance(families.flatten(*framework), seeded())
    instance.texts["baf"] = facts(*framework)
    return instance


def flat_aba(shape: tuple[int, float, int, int], seeded: Callable[[], random.Random]) -> Instance:
    rng = seeded()
    return Instance({"aba": families.flat_aba(rng, *shape)}, rng.randint(1, shape[0]))


def paper(sentences: int, seeded: Callable[[], random.Random]) -> Instance:
    return Instance({"pl": families.paper_aba(seeded(), sentences)})


def recipes(real: Path | None) -> Iterator[tuple[str, str, Recipe]]:
    """Every instance's suite, name and recipe. A recipe takes a maker of freshly seeded generators."""
    for family, shapes in families.AF_FAMILIES:
        for shape in shapes:
            yield "af", "_".join(map(str, [family.__name__, *shape])), partial(generated_af, family, shape)
    for path in sorted(real.iterdir()) if real else []:
        yield "af", f"real_{path.stem}", partial(real_af, path)
    for name, build in families.BIPOLAR_FAMILIES.items():
        yield "bipolar", name, partial(bipolar, build)
    for sizes in families.ABA_SHAPES:
        yield "aba", "_".join(map(str, ["aba", *sizes])), partial(flat_aba, sizes)
    for sentences in families.PAPER_SIZES:
        yield "paper", f"paper_{sentences:04}", partial(paper, sentences)
