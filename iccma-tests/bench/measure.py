"""Times one process. This runs in a small helper, as a child's peak memory starts at its parent's."""

import os
import resource
import signal
import subprocess
import sys
from typing import NamedTuple

ANSWERED = (0, 10, 20, 30)  # an engine gives its answer as its exit status
SLOWEST_WALL_CLOCK = 5  # times the CPU limit, for a solver that waits instead of working


class Usage(NamedTuple):
    seconds: float
    megabytes: float
    failure: str | None  # "timeout" or "error"


def measure(command: list[str], output_path: str, limit: int) -> Usage:
    with open(output_path, "wb") as output:
        child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.DEVNULL)
    resource.prlimit(child.pid, resource.RLIMIT_CPU, (limit, limit))
    signal.signal(signal.SIGALRM, lambda *_: os.kill(child.pid, signal.SIGKILL))
    signal.alarm(SLOWEST_WALL_CLOCK * limit)
    _, child.returncode, usage = os.wait4(child.pid, 0)
    signal.alarm(0)
    status = child.returncode
    stopped = os.WIFSIGNALED(status) and os.WTERMSIG(status) in (signal.SIGKILL, signal.SIGXCPU)
    failure = "timeout" if stopped else None if os.waitstatus_to_exitcode(status) in ANSWERED else "error"
    return Usage(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, failure)


if sys.platform != "linux":
    sys.exit("the benchmark needs Linux, for its limits on other processes")
