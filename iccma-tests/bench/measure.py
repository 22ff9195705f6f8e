"""Times processes under limits, each in a small helper, as a child's peak memory starts at its parent's.

A helper adopts whatever its solver leaves behind, and kills it. It ends with the race, however that ends.
"""

import contextlib
import ctypes
import math
import multiprocessing
import os
import queue
import resource
import signal
import subprocess
import sys
import time
from multiprocessing.connection import Connection
from pathlib import Path
from typing import NamedTuple

SLOWEST_WALL_CLOCK = 3  # times the CPU limit, for a solver that waits instead of working
LOOK_INTERVAL = 0.1  # seconds between two looks at a solver and its children
SET_PARENT_DEATH_SIGNAL, SET_CHILD_SUBREAPER = 1, 36
ENDINGS = signal.SIGINT, signal.SIGTERM, signal.SIGHUP
ANSWERED = (0, 10, 20, 30)  # an engine gives its answer as its exit status


class Limits(NamedTuple):
    seconds: float
    megabytes: float = math.inf


class Usage(NamedTuple):
    seconds: float
    megabytes: float
    status: int
    exceeded: str | None  # "timeout" or "memout"

    @property
    def failure(self) -> str | None:
        return self.exceeded or (None if self.status in ANSWERED else "error")


def descendants() -> dict[int, tuple[float, float]]:
    """By process id: the CPU seconds of each, with those of its reaped children, and its resident megabytes."""
    rows = {}
    for name in filter(str.isdigit, os.listdir("/proc")):
        with contextlib.suppress(OSError):
            rows[int(name)] = Path("/proc", name, "stat").read_bytes().rpartition(b")")[2].split()
    found = [os.getpid()]
    for parent in found:
        found += [pid for pid, row in rows.items() if row and int(row[1]) == parent]
    tick, page = os.sysconf("SC_CLK_TCK"), resource.getpagesize() / 2**20
    return {pid: (sum(map(int, rows[pid][11:15])) / tick, int(rows[pid][21]) * page) for pid in found[1:]}


def kill_descendants() -> None:
    for pid in descendants():
        with contextlib.suppress(ProcessLookupError):
            os.kill(pid, signal.SIGKILL)


def reap_all() -> float:
    """Kills what is left, and returns its CPU seconds."""
    seconds = 0.0
    with contextlib.suppress(ChildProcessError):
        while True:
            pid, _, usage = os.wait4(-1, os.WNOHANG)
            seconds += usage.ru_utime + usage.ru_stime
            if not pid:
                kill_descendants()
    return seconds


def overlook(*_: object) -> None:
    """A signal that is ignored would stay so in the next solver, whose own timeout would then never fire."""


def measure(command: list[str], output: Path, limits: Limits) -> Usage:
    """Standard error goes beside the output, with the suffix `.err`."""
    deadline, peak, is_late = time.monotonic() + max(SLOWEST_WALL_CLOCK * limits.seconds, 2), 0.0, False

    def look(*_: object) -> None:
        nonlocal peak, is_late
        uses = descendants().values()
        peak = max(peak, sum(megabytes for _, megabytes in uses))
        is_late = is_late or time.monotonic() > deadline or sum(seconds for seconds, _ in uses) > limits.seconds
        if is_late or peak > limits.megabytes:
            kill_descendants()
        signal.setitimer(signal.ITIMER_REAL, LOOK_INTERVAL)

    with output.open("wb") as out, output.with_suffix(".err").open("wb") as err:
        try:
            child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=out, stderr=err, start_new_session=True)
        except OSError as error:
            err.write(str(error).encode())
            return Usage(0, 0, 127, None)
    signal.signal(signal.SIGALRM, look)
    signal.setitimer(signal.ITIMER_REAL, LOOK_INTERVAL)
    _, child.returncode, usage = os.wait4(child.pid, 0)
    signal.signal(signal.SIGALRM, overlook)
    seconds, peak = usage.ru_utime + usage.ru_stime + reap_all(), max(peak, usage.ru_maxrss / 1024)
    exceeded = "memout" if peak > limits.megabytes else "timeout" if is_late or seconds > limits.seconds else None
    return Usage(seconds, peak, os.waitstatus_to_exitcode(child.returncode), exceeded)


def serve(pipe: Connection) -> None:
    def end(*_: object) -> None:
        reap_all()
        os._exit(0)

    for ending in ENDINGS:
        signal.signal(ending, end)
    signal.signal(signal.SIGALRM, overlook)
    signal.pthread_sigmask(signal.SIG_SETMASK, [])
    prctl = ctypes.CDLL(None).prctl
    prctl(SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    prctl(SET_PARENT_DEATH_SIGNAL, int(signal.SIGTERM), 0, 0, 0)
    with contextlib.suppress(EOFError, BrokenPipeError):
        while True:
            pipe.send(measure(*pipe.recv()))


class Helpers:
    """They fork at once, while this process is small. Any thread may then call `measure`."""

    def __init__(self, count: int) -> None:
        self.processes = []
        self.idle: queue.SimpleQueue[Connection] = queue.SimpleQueue()
        for _ in range(count):
            ours, theirs = multiprocessing.Pipe()
            self.processes.append(multiprocessing.get_context("fork").Process(target=serve, args=(theirs,)))
            self.processes[-1].start()
            theirs.close()
            self.idle.put(ours)

    def measure(self, command: list[str], output: Path, limits: Limits) -> Usage:
        """Raises KeyboardInterrupt once the helpers have been told to end."""
        pipe = self.idle.get()
        try:
            pipe.send((command, output, limits))
            usage: Usage = pipe.recv()
            return usage
        except (EOFError, OSError):
            raise KeyboardInterrupt from None
        finally:
            self.idle.put(pipe)

    def close(self) -> None:
        for process in self.processes:
            process.terminate()
        for process in self.processes:
            process.join()


if sys.platform != "linux":
    sys.exit("the benchmark needs Linux, for its limits on other processes")
