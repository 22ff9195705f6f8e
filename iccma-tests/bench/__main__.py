"""Race dipole against other ICCMA solvers on seeded suites, and compare their answers.

Time is the CPU time of the whole process. A run with no answer counts twice the limit (PAR-2).
Writes runs.tsv, report.md and cactus.svg. Exits 1 if dipole fails, or most peers contradict it.
"""

import argparse
import multiprocessing
import random
import re
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import cactus
import engines
import studies
import suites
import sweep
from measure import Usage, measure
from results import FLOOR, JUDGED, Results, Row, Run, dissenters, report
from solvers import Entrant, Library, Solver

SUITES = [*suites.TASKS, "growth", "parts", "proofs", "python"]
PATIENCE = 6  # times the limit, for a proof and for its check


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser("bench", description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("dipole", help="the path of the dipole binary")
    parser.add_argument(
        "--peer",
        action="append",
        default=[],
        metavar="NAME[:PATTERN]=COMMAND",
        help="another solver; with a pattern, it runs where SUITE/TASK matches",
    )
    parser.add_argument(
        "--library", action="append", default=[], metavar="NAME[:PATTERN]=PATH", help="a peer for the dynamic suite"
    )
    parser.add_argument("--clasp", metavar="COMMAND", help="a peer for numbered ABA")
    parser.add_argument("--ganak", metavar="PYTHON", help="a peer for count: a Python that has pyganak")
    parser.add_argument("--aspartix", metavar="'PYTHON FOLDER'", help="a peer for naive: clingo, and the encodings")
    parser.add_argument("--checker", metavar="COMMAND", help="a DRAT checker, without which proofs is left out")
    parser.add_argument("--python", help="one that has dipole and PyArg, without which python is left out")
    parser.add_argument("--suites", default=",".join(SUITES), help="default: %(default)s")
    parser.add_argument("--tasks", help="such as EE-PR,DC-ST; default: each suite's own")
    parser.add_argument("--only", default="", metavar="PATTERN", help="the instances whose name matches")
    parser.add_argument("--real", type=Path, metavar="FOLDER", help="add its .apx, .tgf and `p af` files to af")
    parser.add_argument("--sizes", default=sweep.SIZES, type=int, nargs="+", help="for growth; default: %(default)s")
    parser.add_argument("--seed", default="1")
    parser.add_argument("--limit", type=int, default=10, help="CPU seconds a run; default: %(default)s")
    parser.add_argument("--out", type=Path, default=Path("target/bench"), help="default: %(default)s")
    options = parser.parse_args()
    if unknown := set(options.suites.split(",")) - set(SUITES):
        parser.error(f"unknown suite {min(unknown)}")
    return options


def entrants(options: argparse.Namespace) -> list[Entrant]:
    try:
        found: list[Entrant] = [Solver(f"{JUDGED}={shlex.quote(options.dipole)}", True), *map(Solver, options.peer)]
        if len({solver.name for solver in found}) < len(found):
            sys.exit("bench: two solvers have one name; give each as NAME=COMMAND")
        own = f"{JUDGED}={Path(options.dipole).with_name('libdipole.so')}"
        found += [Library(spec) for spec in [own, *options.library] if "dynamic" in options.suites]
    except OSError as error:
        sys.exit(f"bench: cannot run {error.filename}: {error.strerror}")
    given = [(engines.Clasp, options.clasp), (engines.Ganak, options.ganak), (engines.Aspartix, options.aspartix)]
    return found + [engine(spec) for engine, spec in given if spec]


def instances(
    options: argparse.Namespace, wanted: list[str], scratch: Path
) -> Iterator[tuple[str, str, dict[str, Path], int]]:
    """Writes each instance of some suites in turn, and yields its suite, name, files and query."""
    recipes = suites.recipes(options.real)
    chosen = [(suite, name, own) for suite, name, own in recipes if suite in wanted and re.search(options.only, name)]
    for number, (suite, name, recipe) in enumerate(chosen, 1):
        print(f"[{number}/{len(chosen)}] {suite} {name}", file=sys.stderr)
        instance = recipe(partial(random.Random, f"{options.seed}/{name}"))
        files = {form: scratch / f"instance.{form}" for form in instance.texts}
        for form, path in files.items():
            text = instance.texts[form]
            path.write_bytes(text.encode() if isinstance(text, str) else text)
        yield suite, name, files, instance.query


def race(options: argparse.Namespace, output: Path, timed: sweep.Measure) -> Iterator[tuple[str, str, str, Row]]:
    """Yields the suite, task, instance and runs of each heat."""
    field = entrants(options)

    def run(entrant: Entrant, task: str, files: dict[str, Path], query: int) -> Run:
        usage = timed(entrant.call(task, files, query))
        seconds, answer = (
            (0, usage.failure) if usage.failure else entrant.read(task, output.read_bytes(), usage.seconds)
        )
        output.unlink()
        return Run(
            2 * options.limit if answer in ("timeout", "error") else max(seconds, FLOOR), usage.megabytes, answer
        )

    for suite, name, files, query in instances(options, options.suites.split(","), output.parent):
        # Whoever reads a new file first pays for that, so a run that does not count goes ahead.
        for form in files.keys() - {"calls"}:
            timed([options.dipole, "-p", "SE-CF", "-f", str(files[form])])
        for task in options.tasks.split(",") if options.tasks else suites.TASKS[suite]:
            yield (
                suite,
                task,
                name,
                {own.name: run(own, task, files, query) for own in field if own.enters(suite, task)},
            )


def study(options: argparse.Namespace, output: Path, timed: sweep.Measure, patient: sweep.Measure) -> Iterator[str]:
    """The sections of the report that are no races."""

    def large_afs() -> studies.Instances:
        return (
            (name, files["i23"], query) for _, name, files, query in instances(options, ["large-af"], output.parent)
        )

    wanted = options.suites.split(",")
    if "growth" in wanted:
        yield sweep.sweep(options.dipole, options.only, options.sizes, output.parent, timed)
    if "parts" in wanted:
        yield studies.parts(options.dipole, large_afs(), output, timed)
    if "proofs" in wanted and options.checker:
        yield studies.proofs(options.dipole, options.checker, large_afs(), output, timed, patient)
    if "python" in wanted and options.python:
        script = Path(__file__).with_name("package.py")
        yield subprocess.check_output([options.python, "-B", script, options.dipole, options.seed], text=True)


def main() -> int:
    options = parse_options()
    options.out.mkdir(parents=True, exist_ok=True)
    results: Results = {}
    faults = 0
    with (
        tempfile.TemporaryDirectory() as scratch,
        (options.out / "runs.tsv").open("w", buffering=1) as log,
        ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as helper,
    ):
        helper.submit(int).result()  # forks now, while this process is small
        output = Path(scratch, "output")

        def timed(command: list[str], limit: int = options.limit) -> Usage:
            return helper.submit(measure, command, str(output), limit).result()

        for suite, task, instance, row in race(options, output, timed):
            results.setdefault((suite, task), {})[instance] = row
            for name, run in row.items():
                fields = [suite, task, instance, name, f"{run.seconds:.4f}", f"{run.megabytes:.0f}", run.answer]
                print(*fields, sep="\t", file=log)
            if row[JUDGED].answer == "error" or JUDGED in dissenters(row):
                faults += 1
                print(f"FAULT {task} {instance}:", {name: run.answer for name, run in row.items()}, file=sys.stderr)
        sections = [report(results), *study(options, output, timed, partial(timed, limit=PATIENCE * options.limit))]
    if not (text := "\n".join(filter(None, sections))):
        sys.exit("bench: no instance matches")
    (options.out / "report.md").write_text(text)
    if results:
        (options.out / "cactus.svg").write_text(cactus.draw(results, options.limit))
    print(f"{text}\nThe runs, this report and the cactus plot are in {options.out}.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
