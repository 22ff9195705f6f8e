"""Race dipole against other ICCMA solvers, on seeded suites or on a folder of instances.

On the suites the answers are compared. On a folder each goes to the referee, `dipole --check`.
Time is the CPU time of the whole process. A run with no answer, or a wrong one, counts twice the limit (PAR-2).
Writes runs.tsv, report.md, table.tex and two plots. The same command goes on where it was stopped.
Exits 1 if dipole fails or is found wrong.
"""

import argparse
import math
import os
import re
import shlex
import signal
import subprocess
import sys
from collections.abc import Callable, Iterator
from datetime import datetime, timezone
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import engines
import folder
import log
import report
import setting
import studies
import suites
import sweep
from instances import Generated, Instance
from measure import ENDINGS, Helpers, Limits, Usage
from race import Race
from results import JUDGED, gathered
from solvers import Entrant, Library, Solver

SUITES = [*suites.TASKS, "growth", "parts", "proofs", "python"]
PATIENCE = 6  # times the limit, for a proof, its check and the referee
LIST_LIMIT = 2  # seconds for --problems, --formats and the version
LONGEST_VERSION = 200


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser("bench", description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("dipole", help="the path of the dipole binary")
    parser.add_argument("--folder", type=Path, help="race on its instances, and not on the suites")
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
    parser.add_argument("--clasp", metavar="COMMAND", help="a peer for ABA under ST, and for DC-CO if it is flat")
    parser.add_argument("--ganak", metavar="PYTHON", help="a peer for count: a Python that has pyganak")
    parser.add_argument("--aspartix", metavar="'PYTHON FOLDER'", help="a peer for naive: clingo, and the encodings")
    parser.add_argument("--aspforaba", metavar="'PYTHON FOLDER'", help="likewise for preferences")
    parser.add_argument("--checker", metavar="COMMAND", help="a DRAT checker, without which proofs is left out")
    parser.add_argument("--python", help="one that has dipole and PyArg, without which python is left out")
    parser.add_argument("--suites", default=",".join(SUITES), help="default: %(default)s")
    parser.add_argument("--tasks", help="such as EE-PR,DC-ST; default: each suite's own, or " + ",".join(folder.TASKS))
    parser.add_argument("--only", default="", metavar="PATTERN", help="the instances whose name matches")
    parser.add_argument("--real", type=Path, metavar="FOLDER", help="add its AFs to af, dynamic, accepted and naive")
    parser.add_argument("--sizes", default=sweep.SIZES, type=int, nargs="+", help="for growth; default: %(default)s")
    parser.add_argument("--seed", default="1")
    parser.add_argument("--limit", type=positive, default=10.0, help="CPU seconds a run; default: 10")
    parser.add_argument("--memory", type=positive, default=math.inf, metavar="MB", help="resident megabytes a run")
    parser.add_argument(
        "--referee-limit", type=positive, metavar="SECONDS", help=f"default: {PATIENCE} times the limit"
    )
    parser.add_argument(
        "--witness", choices=["extension", "none"], default="extension", help="none excuses an answer that lacks it"
    )
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time; default: %(default)s")
    parser.add_argument("--fresh", action="store_true", help="keep no run of an earlier race")
    parser.add_argument("--report-only", action="store_true", help="write the report again, and run nothing")
    parser.add_argument("--out", type=Path, help="default: target/race for a folder, and else target/bench")
    options = parser.parse_args()
    options.out = (options.out or Path("target", "race" if options.folder else "bench")).resolve()
    options.dipole = os.path.abspath(options.dipole)
    options.tasks = options.tasks and options.tasks.upper().split(",")
    if unknown := set(options.suites.split(",")) - set(SUITES):
        parser.error(f"unknown suite {min(unknown)}")
    if options.folder and not options.folder.is_dir():
        parser.error(f"{options.folder} is no folder")
    if options.jobs < 1:
        parser.error("--jobs must be at least 1")
    return options


def positive(text: str) -> float:
    if not float(text) > 0:
        raise ValueError(text)
    return float(text)


def entrants(options: argparse.Namespace, output_of: Callable[[list[str]], str]) -> list[Entrant]:
    try:
        judged = Solver(f"{JUDGED}={shlex.quote(options.dipole)}", output_of, True)
        found: list[Entrant] = [judged, *(Solver(spec, output_of) for spec in options.peer)]
        if len({solver.name for solver in found}) < len(found):
            sys.exit("bench: two solvers have one name; give each as NAME=COMMAND")
        if unknown := set(options.tasks or ()) - judged.tasks:
            sys.exit(f"bench: unknown task {min(unknown)}")
        found += [engines.Clasp(options.clasp)] if options.clasp else []
        if options.folder:
            return found
        own = f"{JUDGED}={Path(options.dipole).with_name('libdipole.so')}"
        found += [Library(spec) for spec in [own, *options.library] if "dynamic" in options.suites]
    except OSError as error:
        sys.exit(f"bench: cannot run {error.filename}: {error.strerror}")
    found += [engines.Ganak(options.ganak)] if options.ganak else []
    found += [engines.Aspartix(options.aspartix)] if options.aspartix else []
    found += [engines.AspForAba(options.aspforaba)] if options.aspforaba else []
    return found


def generated(options: argparse.Namespace, wanted: list[str], timed: sweep.Measure) -> list[Generated]:
    def warm(path: Path) -> Usage:
        """Whoever reads a new file first pays for that, so a run that does not count goes ahead."""
        return timed([options.dipole, "-p", "SE-CF", "-f", str(path)])

    chosen = (entry for entry in suites.recipes(options.real) if entry[0] in wanted)
    return [Generated(entry, options.seed, warm) for entry in chosen if re.search(options.only, entry[1])]


def study(options: argparse.Namespace, output: Path, timed: sweep.Measure, patient: sweep.Measure) -> Iterator[str]:
    """The sections of the report that are no races."""

    def large_afs() -> studies.Instances:
        for instance in generated(options, ["large-af"], timed):
            print(instance.name, file=sys.stderr)
            instance.folder = output.parent
            files, query = instance.written
            yield instance.name, files["i23"], query

    wanted = [] if options.folder else options.suites.split(",")
    if "growth" in wanted:
        yield sweep.sweep(options.dipole, options.only, options.sizes, output.parent, timed)
    if "parts" in wanted:
        yield studies.parts(options.dipole, large_afs(), output, timed)
    if "proofs" in wanted and options.checker:
        yield studies.proofs(options.dipole, options.checker, large_afs(), output, timed, patient)
    if "python" in wanted and options.python:
        script = Path(__file__).with_name("package.py")
        yield subprocess.check_output([options.python, "-B", script, options.dipole, options.seed], text=True)


def described(
    options: argparse.Namespace, field: list[Entrant], instances: int, output_of: Callable[[list[str]], str]
) -> setting.Setting:
    def version(entrant: Entrant) -> str:
        call = entrant.version_call()
        return output_of(call).strip().partition("\n")[0].strip()[:LONGEST_VERSION] if call else ""

    memory = "no limit on memory" if math.isinf(options.memory) else f"{options.memory:g} MB"
    source = f"in {report.code(str(options.folder.resolve()))}" if options.folder else "generated"
    facts = {
        "date": f"{datetime.now(timezone.utc):%Y-%m-%d}",
        "machine": setting.machine(),
        "limits": f"{options.limit:g} s of CPU time and {memory} for each run, {options.jobs} at a time",
        "instances": f"{instances} {source}, with seed {options.seed}",
    }
    return setting.Setting(options.limit, facts, [[own.name, shlex.join(own.command), version(own)] for own in field])


def report_again(options: argparse.Namespace) -> int:
    if not (path := options.out / "runs.tsv").is_file():
        sys.exit(f"bench: there is no {path} to report on")
    results, known = gathered(runs := log.read(path)), setting.read(options.out)
    longest = max((run.seconds if run.solved else run.seconds / 2 for run in runs), default=options.limit)
    print(report.write(results, known or setting.Setting(longest), options.out))
    return 0


def compete(options: argparse.Namespace, helpers: Helpers, output: Path) -> int:
    def timed(command: list[str], limit: float = options.limit) -> Usage:
        return helpers.measure(command, output, Limits(limit))

    def output_of(command: list[str]) -> str:
        return "" if timed(command, LIST_LIMIT).exceeded else output.read_text(errors="replace")

    field = entrants(options, output_of)
    instances: list[Instance] = []
    if options.folder:
        stored = folder.instances(options.folder, options.out, options.dipole, options.seed, options.witness)
        instances += [own for own in stored if re.search(options.only, own.name)]
    else:
        instances += generated(options, options.suites.split(","), timed)
    runs = log.Log(options.out / "runs.tsv", not options.fresh)
    if runs.earlier:
        print(f"Runs in {runs.path} are not repeated, unless you pass --fresh.", file=sys.stderr)
    known = described(options, field, len(instances), output_of)
    known.write(options.out)
    limits, referee = Limits(options.limit, options.memory), Limits(options.referee_limit or PATIENCE * options.limit)
    race = Race(field, options.tasks, limits, referee, options.jobs, options.out, helpers, runs)
    race.run_all(instances)
    # As they were written, so that a later report has the same figures.
    results = gathered(log.read(runs.path))
    known.left_out = [[*key, str(len(own))] for key, own in race.left_out.items()]
    known.studies = list(filter(None, study(options, output, timed, partial(timed, limit=PATIENCE * options.limit))))
    if not (results or known.left_out or known.studies):
        sys.exit("bench: no instance matches")
    if results:
        raced = {(suite, name) for (suite, _), track in results.items() for name in track}
        known.facts["raced"] = f"{len(raced)} of them"
    known.write(options.out)
    print(f"{report.write(results, known, options.out)}\nThe runs, this report and the plots are in {options.out}.")
    rows = [row for track in results.values() for row in track.values() if JUDGED in row]
    entered = {name for track in results.values() for row in track.values() for name in row}
    if results and (idle := {own.name for own in field} - entered):
        print(f"No task or format was fit for: {', '.join(sorted(idle))}.", file=sys.stderr)
    return any(row[JUDGED].answer == "error" or row[JUDGED].ruling in ("wrong", "outvoted") for row in rows)


def main() -> int:
    options = parse_options()
    if options.report_only:
        return report_again(options)
    options.out.mkdir(parents=True, exist_ok=True)
    helpers = Helpers(options.jobs)
    for ending in ENDINGS:
        signal.signal(ending, signal.default_int_handler)
    try:
        with TemporaryDirectory() as scratch:
            return compete(options, helpers, Path(scratch, "output"))
    except KeyboardInterrupt:
        print("\nStopped. The same command goes on from here.", file=sys.stderr)
        return 130
    finally:
        helpers.close()


if __name__ == "__main__":
    sys.exit(main())
