"""Race dipole against other ICCMA solvers on seeded suites, and compare their answers.

Time is the CPU time of the whole process. A run with no answer counts twice the limit (PAR-2).
Writes runs.tsv, report.md and cactus.svg. Exits 1 if dipole fails, or most peers contradict it.
"""

import argparse
import multiprocessing
import random
import re
import shlex
import sys
import tempfile
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import cactus
import suites
import sweep
from measure import Usage, measure
from results import FLOOR, JUDGED, Results, Row, Run, dissenters, report
from solvers import Library, Solver, summarise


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
    parser.add_argument("--suites", default=",".join([*suites.TASKS, "growth"]), help="default: %(default)s")
    parser.add_argument("--tasks", help="such as EE-PR,DC-ST; default: each suite's own")
    parser.add_argument("--only", default="", metavar="PATTERN", help="the instances whose name matches")
    parser.add_argument("--real", type=Path, metavar="FOLDER", help="add its .apx, .tgf and `p af` files to af")
    parser.add_argument("--sizes", default=sweep.SIZES, type=int, nargs="+", help="for growth; default: %(default)s")
    parser.add_argument("--seed", default="1")
    parser.add_argument("--limit", type=int, default=10, help="CPU seconds a run; default: %(default)s")
    parser.add_argument("--out", type=Path, default=Path("target/bench"), help="default: %(default)s")
    options = parser.parse_args()
    if unknown := set(options.suites.split(",")) - {*suites.TASKS, "growth"}:
        parser.error(f"unknown suite {min(unknown)}")
    return options


def race(
    options: argparse.Namespace, solvers: list[Solver], libraries: list[Library], scratch: Path, timed: sweep.Measure
) -> Iterator[tuple[str, str, str, Row]]:
    """Yields the suite, task, instance and runs of each heat."""
    chosen = [
        (suite, name, recipe)
        for suite, name, recipe in suites.recipes(options.real)
        if suite in options.suites.split(",") and re.search(options.only, name)
    ]

    def run(command: list[str], task: str, times_itself: bool) -> Run:
        output = scratch / "output"
        usage = timed(command)
        seconds, answer = usage.seconds, usage.failure or summarise(task, output.read_bytes())
        if times_itself and not usage.failure:
            seconds, answer = float(answer), output.read_text().split()[1]
        output.unlink()
        solved = answer not in ("timeout", "error")
        return Run(max(seconds, FLOOR) if solved else 2 * options.limit, usage.megabytes, answer)

    for number, (suite, name, recipe) in enumerate(chosen, 1):
        print(f"[{number}/{len(chosen)}] {suite} {name}", file=sys.stderr)
        instance = recipe(partial(random.Random, f"{options.seed}/{name}"))
        files = {form: scratch / f"instance.{form}" for form in instance.texts}
        for form, path in files.items():
            text = instance.texts[form]
            path.write_bytes(text.encode() if isinstance(text, str) else text)
        entrants: Sequence[Solver | Library] = libraries if suite == "dynamic" else solvers
        for task in options.tasks.split(",") if options.tasks else suites.TASKS[suite]:
            row = {
                solver.name: run(
                    solver.call(task, files, instance.query, solver.name == JUDGED), task, suite == "dynamic"
                )
                for solver in entrants
                if solver.name == JUDGED or solver.enters(suite, task)
            }
            yield suite, task, name, row


def main() -> int:
    options = parse_options()
    try:
        solvers = [Solver(spec) for spec in [f"{JUDGED}={shlex.quote(options.dipole)}", *options.peer]]
        own = f"{JUDGED}={Path(options.dipole).with_name('libdipole.so')}"
        libraries = [Library(spec) for spec in [own, *options.library] if "dynamic" in options.suites]
    except OSError as error:
        sys.exit(f"bench: cannot run {error.filename}: {error.strerror}")
    if len({solver.name for solver in solvers}) < len(solvers):
        sys.exit("bench: two solvers have one name; give each as NAME=COMMAND")
    options.out.mkdir(parents=True, exist_ok=True)
    results: Results = {}
    faults = 0
    with (
        tempfile.TemporaryDirectory() as scratch,
        (options.out / "runs.tsv").open("w", buffering=1) as log,
        ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as helper,
    ):
        helper.submit(int).result()  # forks now, while this process is small

        def timed(command: list[str]) -> Usage:
            return helper.submit(measure, command, f"{scratch}/output", options.limit).result()

        for suite, task, instance, row in race(options, solvers, libraries, Path(scratch), timed):
            results.setdefault((suite, task), {})[instance] = row
            for name, run in row.items():
                fields = [suite, task, instance, name, f"{run.seconds:.4f}", f"{run.megabytes:.0f}", run.answer]
                print(*fields, sep="\t", file=log)
            if row[JUDGED].answer == "error" or JUDGED in dissenters(row):
                faults += 1
                print(f"FAULT {task} {instance}:", {name: run.answer for name, run in row.items()}, file=sys.stderr)
        sections = [report(results)]
        if "growth" in options.suites:
            sections.append(sweep.sweep(options.dipole, options.only, options.sizes, Path(scratch), timed))
    if not (text := "\n".join(filter(None, sections))):
        sys.exit("bench: no instance matches")
    (options.out / "report.md").write_text(text)
    if results:
        (options.out / "cactus.svg").write_text(cactus.draw(results, options.limit))
    print(f"{text}\nThe runs, this report and the cactus plot are in {options.out}.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
