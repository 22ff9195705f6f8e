"""Runs each entrant on each instance, and has the answers judged."""

import hashlib
import shlex
import shutil
import subprocess
import sys
import threading
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from instances import Call, Instance, Unfit, Unusable
from judging import Question, answer_in, first_lines, settle
from log import Log, Run
from measure import Helpers, Limits
from results import FLOOR
from solvers import Entrant

Pending = Run | Future[Run]
Place = tuple[str, str, str, str]  # suite, task, instance and solver


def done(run: Pending) -> Run:
    return run.result() if isinstance(run, Future) else run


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
    left_out: dict[tuple[str, str], set[str]] = field(default_factory=dict)  # by solver and cause, the instances

    def run_all(self, instances: Sequence[Instance]) -> None:
        """Files are written in the place of a job, so that with one job nothing else runs while a solver does."""
        free = threading.Semaphore(self.jobs)
        runs: list[Pending] = []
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
                runs += own
                unswept.append((instance, own))
            finished = list(map(done, runs))
        except KeyboardInterrupt:
            self.helpers.close()
            raise
        finally:
            pool.shutdown()
        for instance, own in unswept:
            self.sweep(instance, own)
        self.log.write("w", finished)

    def start(self, instance: Instance, pool: ThreadPoolExecutor, free: threading.Semaphore) -> list[Pending]:
        runs: list[Pending] = []
        remarks: set[str] = set()

        def remark(text: str) -> None:
            if text not in remarks:
                print(f"  {text}", file=sys.stderr)
            remarks.add(text)

        for task in self.tasks or instance.tasks():
            parts = ([task, instance.name, instance.stamp, own.name, own.stamp, self.limits] for own in self.entrants)
            keys = [hashlib.sha256(repr(own).encode()).hexdigest()[:16] for own in parts]
            earlier = [self.log.earlier[key] for key in keys if key in self.log.earlier]
            question = Question(self.helpers, self.referee_limits, earlier)
            for entrant, key in zip(self.entrants, keys):
                if key in self.log.earlier:
                    runs.append(self.log.earlier[key])
                    continue
                with free:
                    try:
                        call = instance.call(entrant, task)
                    except Unfit as cause:
                        self.left_out.setdefault((entrant.name, str(cause)), set()).add(instance.name)
                        remark(f"left out for {entrant.name}: {cause}")
                        continue
                    except Unusable as cause:
                        remark(f"left out: {cause}")
                        break
                if call:
                    free.acquire()
                    place = instance.suite(), task, instance.name, entrant.name
                    runs.append(future := pool.submit(self.run, entrant, call, question, place, instance.folder / key))
                    future.add_done_callback(lambda _: free.release())
        return runs

    def run(self, entrant: Entrant, call: Call, question: Question, place: Place, output: Path) -> Run:
        usage = self.helpers.measure(call.command, output, self.limits)
        figures = 0.0, float(usage.megabytes), usage.failure or "", call.query
        run = Run(*place, *figures, "", "", shlex.join(call.command), usage.seconds, output.name)
        if not run.answer and (restate := entrant.restating_call(run.task)):
            output.write_bytes(subprocess.check_output(restate, input=output.read_bytes()))
            run.command += f" | {shlex.join(restate)}"
        if run.answer == "error":
            run.reason = " ".join([f"exit status {usage.status}.", *first_lines(output.with_suffix(".err"))[:1]])
        elif not run.answer and call.referee:
            run.answer = answer_in(run.task, output)
            question.judge(run, call.referee, output)
            run.command += f" | {shlex.join([*call.referee.command, '-'])}"
        elif not run.answer:
            run.measured, run.answer = entrant.read(run.task, output.read_bytes(), usage.seconds)
        run.measured = max(run.measured, FLOOR)
        run.price(self.limits.seconds)
        if run.ruling != "wrong":
            output.unlink()
        self.log.write("a", [run])
        outcome = f"{run.measured:.3f} s {run.ruling}" if run.solved or run.ruling else run.answer
        print(f"  {run.suite} {run.task} {run.solver}: {outcome.strip()}\n", end="", file=sys.stderr)
        return run

    def sweep(self, instance: Instance, pending: list[Pending]) -> bool:
        """Once an instance's runs are over, settles their rulings, and removes its files unless one is suspect."""
        if not all(run.done() for run in pending if isinstance(run, Future)):
            return False
        runs = list(map(done, pending))
        for task in {run.task for run in runs}:
            settle([run for run in runs if run.task == task])
        for run in runs:
            run.price(self.limits.seconds)
            run.command *= run.is_suspect
        if not any(run.command for run in runs):
            shutil.rmtree(instance.folder, ignore_errors=True)
        return True
