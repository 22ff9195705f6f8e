"""`runs.tsv`, from which a race resumes."""

import csv
import threading
from dataclasses import astuple, dataclass, fields
from pathlib import Path

FAILURES = ("timeout", "memout", "error")


@dataclass
class Run:
    suite: str
    task: str
    instance: str
    solver: str
    seconds: float  # twice the limit unless it is solved (PAR-2)
    megabytes: float
    answer: str  # or one of the failures
    query: str
    ruling: str  # "right", "wrong", "seconded" or "unjudged"; where there is no referee, "outvoted" or nothing
    reason: str
    command: str  # repeats a run that is suspect
    measured: float  # the seconds that it took, solved or not
    key: str  # changes with its solver, its instance and its limits

    @property
    def solved(self) -> bool:
        return self.answer not in FAILURES and self.ruling in ("", "right", "seconded")

    @property
    def is_suspect(self) -> bool:
        return self.ruling not in ("", "right") or self.answer == "error"

    def price(self, limit: float) -> None:
        self.seconds = self.measured if self.solved else 2 * limit


COLUMNS = [field.name for field in fields(Run)]


def read(path: Path) -> list[Run]:
    """A row that was cut short is left out. Release 0.2.0 wrote no `measured`."""
    with path.open(newline="", errors="surrogateescape") as file:
        rows = [row for row in csv.DictReader(file, dialect="excel-tab") if row.get("key")]
    return [
        Run(*(field.type(row.get(field.name, row["seconds"])) for field in fields(Run)))  # type: ignore[operator]
        for row in rows
    ]


class Log:
    def __init__(self, path: Path, resumes: bool) -> None:
        self.path, self.lock = path, threading.Lock()
        self.earlier = {run.key: run for run in read(path)} if resumes and path.exists() else {}
        self.write("w", list(self.earlier.values()))

    def write(self, mode: str, runs: list[Run]) -> None:
        def cell(name: str, value: object) -> object:
            return f"{value:.{0 if name == 'megabytes' else 4}f}" if isinstance(value, float) else value

        rows = [list(map(cell, COLUMNS, astuple(run))) for run in runs]
        with self.lock, self.path.open(mode, newline="", errors="surrogateescape") as file:
            csv.writer(file, "excel-tab", lineterminator="\n").writerows([COLUMNS, *rows] if mode == "w" else rows)
