"""How to call an ICCMA solver, and how to compare what it prints."""

import hashlib
import re
import shlex
import shutil
import sys
from abc import ABC, abstractmethod
from collections.abc import Callable
from pathlib import Path

LARGEST_DIGESTED_OUTPUT = 20_000_000
P_AF = ("i23", "af", "paf", "iccma23")  # its names in `--formats`
AF_SUITES = ("af", "large-af", "dense", "formulas", "games", "accepted", "naive", "count", "bipolar")


def stamp(*words: str | Path) -> str:
    """Changes with these words, and with any file or program that one of them names."""
    paths = [Path(shutil.which(word) or word) for word in words]
    return repr([words, *((path.stat().st_size, path.stat().st_mtime_ns) for path in paths if path.is_file())])


class Entrant(ABC):
    name: str
    command: list[str]  # what its calls start with
    stamp = ""

    @abstractmethod
    def enters(self, suite: str, task: str) -> bool: ...

    @abstractmethod
    def call(self, task: str, files: dict[str, Path], query: int) -> list[str]: ...

    def version_call(self) -> list[str] | None:
        """The call whose first line has its version, if there is one."""
        return None

    def restating_call(self, task: str) -> list[str] | None:
        """The filter that turns its output into that of an ICCMA solver, if it needs one."""
        return None

    def read(self, task: str, output: bytes, seconds: float) -> tuple[float, str]:
        """Its time and its answer."""
        return seconds, summarise(task, output)


class SelfTimed(Entrant):
    """Its last line has its time and its answer."""

    def read(self, task: str, output: bytes, seconds: float) -> tuple[float, str]:
        own, answer = output.splitlines()[-1].decode().split(maxsplit=1)
        return float(own), answer


class Solver(Entrant):
    """From NAME=COMMAND, or NAME:PATTERN=COMMAND for one that runs only where SUITE/TASK matches."""

    def __init__(self, spec: str, output_of: Callable[[list[str]], str], reads_all: bool = False) -> None:
        self.reads_all = reads_all
        label, _, command = spec.partition("=") if re.match(r"[^\s=/:]+(:[^=]*)?=", spec) else ("", "", spec)
        self.command = shlex.split(command)
        self.stamp = stamp(*self.command)
        self.name, _, self.pattern = (label or Path(self.command[0]).name).partition(":")
        if not shutil.which(self.command[0]):
            raise FileNotFoundError(2, "no such program", self.command[0])
        self.tasks = set(re.findall(r"[A-Z]+-[A-Z0-9]+|D3", output_of([*self.command, "--problems"])))
        # One that does not know the flag prints its usage, or its name.
        formats = output_of([*self.command, "--formats"]).strip()
        is_list = re.fullmatch(r"\[[^][]*\]|[\w\s,]*", formats)
        self.formats = {"i23" if own in P_AF else own for own in re.findall(r"\w+", formats.lower()) if is_list}

    def version_call(self) -> list[str]:
        """ICCMA's interface has a solver name itself when it gets no arguments."""
        return self.command

    def claims(self, kind: str) -> bool:
        """Whether its formats or its pattern name a kind of framework."""
        return self.reads_all or kind in self.formats or kind in re.findall(r"\w+", self.pattern)

    def takes(self, suite: str, task: str) -> bool:
        return (not self.tasks or task in self.tasks) and bool(re.search(self.pattern, f"{suite}/{task}"))

    def enters(self, suite: str, task: str) -> bool:
        has_format = self.pattern or suite in AF_SUITES or "aba" in self.formats
        return suite != "dynamic" and bool(has_format) and self.takes(suite, task)

    def call(self, task: str, files: dict[str, Path], query: int) -> list[str]:
        """Listings are asked of apx, as before ICCMA'23, and the rest of `p af` where the solver reads that."""
        reads_apx = "apx" in self.formats
        if "aba" in files:
            source, name = [str(files["aba"])], str(query)
        elif "pl" in files:
            source, name = [str(files["pl"])], f"s{query}"
        elif "baf" in files and self.reads_all:
            source, name = [str(files["baf"]), "-fo", "apx"], f"a{query}"
        elif "apx" not in files or not reads_apx or ("i23" in self.formats and task[:2] not in ("EE", "CE")):
            source, name = [str(files["i23"])], str(query)
        else:
            source, name = [str(files["apx"]), "-fo", "apx"], f"a{query}"
        return [*self.command, "-p", task, "-f", *source, *(["-a", name] if task[0] == "D" else [])]


class Library(SelfTimed):
    """An IPAFAIR library, from NAME=PATH or NAME:PATTERN=PATH."""

    def __init__(self, spec: str) -> None:
        label, _, path = spec.rpartition("=")
        self.path = Path(path).resolve(strict=True)
        self.command, self.stamp = [str(self.path)], stamp(self.path)
        self.name, _, self.pattern = (label or self.path.name).partition(":")

    def enters(self, suite: str, task: str) -> bool:
        return suite == "dynamic" and bool(re.search(self.pattern, f"{suite}/{task}"))

    def call(self, task: str, files: dict[str, Path], query: int) -> list[str]:
        return [sys.executable, str(Path(__file__).with_name("dynamic.py")), str(self.path), task, str(files["calls"])]


def summarise(task: str, output: bytes) -> str:
    """The part of an output on which all correct solvers agree."""
    if not output.strip():
        return "error"
    if task[0] == "D" or task[:2] in ("CE", "EX", "NE"):
        return output.split(maxsplit=1)[0].decode(errors="replace")
    if task[:2] == "SE" and task[3:] not in ("GR", "ID"):
        return "NO" if output.startswith(b"NO") else "some"
    if task[:2] == "EE" and len(output) > LARGEST_DIGESTED_OUTPUT:
        return f"{output.count(b'w') or output.count(b'[') - 1} extensions"
    if task[:2] in ("SE", "EC", "ES"):
        sets = [output]
    else:
        sets = re.findall(rb"(?m)^w.*", output) or re.findall(rb"\[([^][]*)\]", output.strip()[1:-1])
    return listing(sets)


def listing(sets: list[bytes]) -> str:
    lines = sorted(b",".join(sorted(re.findall(rb"\d+", members))) for members in sets)
    return f"{len(lines)} extensions {hashlib.sha256(b';'.join(lines)).hexdigest()[:10]}"


def agree(first: str, second: str) -> bool:
    """A very long listing is only counted, so its summary has no digest."""
    return all(a == b for a, b in zip(first.split(), second.split()))
