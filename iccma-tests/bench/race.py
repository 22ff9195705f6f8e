"""Runs each entrant on each instance, has the answers judged, and keeps the log from which a race resumes."""

import csv
import hashlib
import shlex
import shutil
import sys
import threading
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from instances import Call, Instance, Unusable
from measure import Helpers, Limits
from results import FLOOR, Results, Run
from solvers import Entrant

COLUMNS = ["suite", "task", "instance", "solver", "seconds", "megabytes", "answer"]
COLUMNS += ["query", "ruling", "reason", "command", "key"]
LONGEST_REASON = 1000
RULINGS = {0: "right", 5: "wrong"}

Pending = list[str] | Future[list[str]]  # a row of the log, or one to come
Place = tuple[str, str, str, str]  # the first four columns


def first_lines(path: Path) -> list[str]:
    with path.open("rb") as file:
        return file.read(LONGEST_REASON).decode(errors="replace").splitlines()


class Log:
    """`runs.tsv`. Each run has a key, which changes with its solver, its instance and its limits."""

    def __init__(self, path: Path, resumes: bool) -> None:
        self.path, self.lock = path, threading.Lock()
        self.earlier: dict[str, list[str]] = {}
        if resumes and path.exists():
            with path.open(newline="", errors="surrogateescape") as file:
                rows = list(csv.reader(file, "excel-tab"))[1:]
            self.earlier = {row[-1]: row for row in rows if len(row) == len(COLUMNS)}
        self.write("w", [COLUMNS, *self.earlier.values()])

    def write(self, mode: str, rows: list[list[str]]) -> None:
        with self.lock, self.path.open(mode, newline="", errors="surrogateescape") as file:
            csv.writer(file, "excel-tab", lineterminator="\n").writerows(rows)


@dataclass
class Race:
    entrants: list[Entrant]
    tasks: list[str] | None
    limits: Limits
    referee_limits: Limits
    jobs: int
    out: Path
    helpers: Helpers
    log: Log

    def __post_init__(self) -> None:
        self.rulings: dict[tuple[str, ...], tuple[str, str]] = {}

    def run_all(self, instances: Sequence[Instance]) -> Results:
        """Files are written in the place of a job, so that with one job nothing else runs while a solver does."""
        free = threading.Semaphore(self.jobs)
        rows: list[Pending] = []
        pool = ThreadPoolExecutor(self.jobs)
        unswept: list[tuple[Instance, list[Pending]]] = []
        try:
            for number, instance in enumerate(instances, 1):
                digest = hashlib.sha256(repr([instance.name, instance.stamp]).encode()).hexdigest()
                instance.folder = self.out / "instances" / digest[:12]
                with free:
                    unswept = [own for own in unswept if not self.sweep(*own)]
                    print(f"[{number}/{len(instances)}] {instance.name}", file=sys.stderr)
                instance.folder.mkdir(parents=True, exist_ok=True)
                own = self.start(instance, pool, free)
                rows += own
                unswept.append((instance, own))
            done = [row.result() if isinstance(row, Future) else row for row in rows]
        except KeyboardInterrupt:
            self.helpers.close()
            raise
        finally:
            pool.shutdown()
        for instance, own in unswept:
            self.sweep(instance, own)
        self.log.write("w", [COLUMNS, *done])
        results: Results = {}
        for suite, task, name, solver, seconds, megabytes, answer, _, ruling, reason, command, _ in done:
            run = Run(float(seconds), float(megabytes), answer, ruling, reason, command)
            results.setdefault((suite, task), {}).setdefault(name, {})[solver] = run
        return results

    def start(self, instance: Instance, pool: ThreadPoolExecutor, free: threading.Semaphore) -> list[Pending]:
        rows: list[Pending] = []
        causes: set[str] = set()
        for task in self.tasks or instance.tasks():
            for entrant in self.entrants:
                parts = [task, instance.name, instance.stamp, entrant.name, entrant.stamp, self.limits]
                key = hashlib.sha256(repr(parts).encode()).hexdigest()[:16]
                if key in self.log.earlier:
                    rows.append(self.log.earlier[key])
                    continue
                free.acquire()
                try:
                    call = instance.call(entrant, task)
                except Unusable as error:
                    free.release()
                    if str(error) not in causes:
                        print(f"  left out: {error}", file=sys.stderr)
                    causes.add(str(error))
                    break
                if not call:
                    free.release()
                    continue
                place = instance.suite(), task, instance.name, entrant.name
                rows.append(future := pool.submit(self.run, entrant, call, place, instance.folder / key))
                future.add_done_callback(lambda _: free.release())
        return rows

    def run(self, entrant: Entrant, call: Call, place: Place, output: Path) -> list[str]:
        usage = self.helpers.measure(call.command, output, self.limits)
        seconds, answer, ruling, reason, command = usage.seconds, usage.failure, "", "", shlex.join(call.command)
        if answer == "error":
            reason = " ".join([f"exit status {usage.status}.", *first_lines(output.with_suffix(".err"))[:1]])
        elif answer is None and call.referee:
            answer = (
                "".join(first_lines(output)[:1])[:40] if place[1][:2] in ("DC", "DS", "CE", "EX", "NE") else "given"
            )
            ruling, reason = self.judge(call.referee, output)
            command += f" | {shlex.join([*call.referee, '-'])}"
        elif answer is None:
            seconds, answer = entrant.read(place[1], output.read_bytes(), seconds)
        run = Run(max(seconds, FLOOR), usage.megabytes, answer, ruling)
        if ruling != "wrong":
            output.unlink()
        figures = [f"{run.seconds if run.solved else 2 * self.limits.seconds:.4f}", f"{run.megabytes:.0f}"]
        row = [*place, *figures, answer, call.query, ruling, reason, command * run.is_suspect, output.name]
        self.log.write("a", [row])
        outcome = f"{run.seconds:.3f} s {ruling}" if run.solved else ruling or answer
        print(f"  {place[0]} {place[1]} {place[3]}: {outcome.strip()}\n", end="", file=sys.stderr)
        return row

    def judge(self, referee: list[str], output: Path) -> tuple[str, str]:
        """The ruling and its reason. The same output for the same call is judged once."""
        digest = hashlib.sha256()
        with output.open("rb") as file:
            while block := file.read(1 << 20):
                digest.update(block)
        key, said = (*referee, digest.hexdigest()), output.with_name(f"{output.name}-ruling")
        if key not in self.rulings:
            usage = self.helpers.measure([*referee, str(output)], said, self.referee_limits)
            if usage.status in RULINGS:
                self.rulings[key] = RULINGS[usage.status], " ".join(first_lines(said)[1:])
            else:
                cause = usage.exceeded or " ".join(first_lines(said.with_suffix(".err")))
                self.rulings[key] = "unjudged", f"the referee: {cause}"
        return self.rulings[key]

    def sweep(self, instance: Instance, rows: list[Pending]) -> bool:
        """Once its runs are over, removes an instance's files, unless the command of one of them needs them."""
        if not all(row.done() for row in rows if isinstance(row, Future)):
            return False
        if not any((row.result() if isinstance(row, Future) else row)[COLUMNS.index("command")] for row in rows):
            shutil.rmtree(instance.folder, ignore_errors=True)
        return True
