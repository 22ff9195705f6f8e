"""A user's folder of instances, as ICCMA ships them. dipole reads each, and converts it for each solver."""

import json
import random
import re
import subprocess
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import IO

from engines import Clasp
from flatten import equal_af
from instances import Call, Instance, Referee, Unfit, Unusable
from solvers import Entrant, Solver, stamp
from unpacking import output_of, plain_name, unpack

TASKS = ["DC-CO", "DS-PR", "SE-ST"]
ABA_TRACK = ["DC-CO", "DC-ST", "DS-PR", "DS-ST", "SE-PR", "SE-ST"]
# By suite, in the order of choice: a format, its suffix, and what comes before the number in a name.
FORMATS = {"af": [("i23", "af", ""), *((own, own, "a") for own in ("apx", "tgf", "json"))], "aba": [("aba", "aba", "")]}
# The kinds of framework that a peer gets only if it claims them.
SPECIAL = {"baf": "supports", "setaf": "joint attacks", "nonflat": "ABA that is not flat", "preferences": "preferences"}


class Stored(Instance):
    def __init__(self, path: Path, name: str, query_file: Path | None, dipole: str, seed: str, witness: str) -> None:
        self.path, self.name, self.query_file, self.dipole, self.seed = path, name, query_file, dipole, seed
        self.witness, self.stamp = witness, f"{stamp(path)} {stamp(query_file) if query_file else seed} {witness}"
        self.converted: dict[tuple[Path, str, str | None], tuple[Path, str] | None] = {}
        self.namesakes: list[Stored] = []  # it and those that may be the same framework in another format

    @cached_property
    def source(self) -> Path:
        return unpack(self.path, self.folder / "unpacked")

    def ask(
        self, *flags: str, source: Path | None = None, out: IO[bytes] | int = subprocess.PIPE
    ) -> subprocess.CompletedProcess[bytes]:
        source = source or self.source
        try:
            return output_of([self.dipole, "-f", source, *flags], out)
        except Unusable as error:
            raise Unusable(str(error).removeprefix(f"dipole: {source}:").strip()) from None

    @cached_property
    def kind(self) -> str:
        stats = self.ask("-p", "EX-CF", "--output", "probo", "--stats").stderr
        sizes = dict(re.findall(r"(?m)^(assumptions|supports) +(\d+)", stats.decode()))
        is_doubtful = len(self.namesakes) > 1 and self.lines is not None
        if is_doubtful and (first := next(own for own in self.namesakes if own.lines == self.lines)) is not self:
            raise Unusable(f"it is {first.name} in another format")
        if "assumptions" not in sizes:
            return "setaf" if "supports" not in sizes else "baf" if int(sizes["supports"]) else "af"
        if not self.ask("--convert", "aba").stdout.startswith(b"p aba"):
            return "preferences"
        try:
            self.ask("-p", "EX-SST")
        except Unusable:
            return "nonflat"
        return "aba"

    @cached_property
    def lines(self) -> int | None:
        """A hash of an AF, whatever its format."""
        self.folder.mkdir(parents=True, exist_ok=True)
        try:
            return hash(frozenset(self.ask("--convert", "i23").stdout.splitlines()))
        except Unusable:
            return None

    @cached_property
    def query(self) -> str:
        if self.query_file:
            return unpack(self.query_file, self.folder / "query").read_text("utf-8-sig", "surrogateescape").strip()
        labels = json.loads(self.ask("-p", "SE-CF", "--labels", "--output", "json").stdout) or {}
        if not (names := sorted(name for own in labels.values() for name in own)):
            raise Unusable("it has no .arg file, and nothing to ask about")
        return str(random.Random(f"{self.seed}/{self.name}").choice(names))

    def suite(self) -> str:
        return "af" if self.kind in ("af", "baf", "setaf") else "aba"

    def tasks(self) -> list[str]:
        return TASKS

    def convert(self, source: Path, form: tuple[str, str, str], query: str | None) -> tuple[Path, str] | None:
        """The file, with generated names, and what the query is called there. None if the format cannot hold it."""
        key = source, form[0], query
        if key not in self.converted:
            stem = f"{'instance' if query is None else 'query'}{'' if source == self.source else '-flattened'}"
            path = self.folder / f"{stem}.{form[1]}"
            try:
                with path.open("wb") as out:
                    done = self.ask("--convert", form[0], "--rename", form[2], *asking(query), source=source, out=out)
                self.converted[key] = path, done.stderr.decode().removesuffix("\n")
            except Unusable as error:
                if "cannot hold" not in str(error):
                    raise
                self.converted[key] = None
        return self.converted[key]

    @cached_property
    def flattened(self) -> Path:
        """The AF that is equal to a BAF, with its names."""
        path = self.folder / "flattened.json"
        path.write_text(json.dumps(equal_af(json.loads(self.ask("--convert", "json").stdout))))
        return path

    def source_for(self, solver: Solver, task: str) -> tuple[Path, str | None]:
        """The framework that it is to solve, and the query."""
        query = self.query if task[:2] in ("DC", "DS") else None
        if solver.claims(self.kind) or self.kind == "af":
            return self.source, query
        if self.kind == "aba":
            if solver.tasks and task not in ABA_TRACK:
                raise Unfit(f"{task} is no task of ICCMA's ABA track, and it does not claim ABA")
            return self.source, query
        if self.kind != "baf" or task[3:] in ("CF", "AD"):
            raise Unfit(f"it does not claim {SPECIAL[self.kind]}")
        if query is not None:
            query = self.ask("--convert", "json", *asking(query)).stderr.decode().removesuffix("\n")
        return self.flattened, query

    def call(self, entrant: Entrant, task: str) -> Call | None:
        """A solver that lists no formats gets those of ICCMA'23. They come with no `-fo`, which some then refuse."""
        if isinstance(entrant, Clasp):
            return self.call_of_clasp(entrant, task)
        if not isinstance(entrant, Solver) or not any(entrant.takes(own, task) for own in (self.suite(), self.kind)):
            return None
        listed = entrant.formats - SPECIAL.keys()
        for form in (form for form in FORMATS[self.suite()] if not listed or form[0] in listed):
            source, query = self.source_for(entrant, task)
            if converted := self.convert(source, form, query):
                flags = ["-p", task, "-f", str(converted[0]), *([] if query is None else ["-a", converted[1]])]
                named = [] if form[0] in ("i23", "aba") else ["-fo", form[0]]
                # The sentences that `p aba` adds are among the accepted ones.
                judged = converted[0] if form[0] == "aba" and task[:2] in ("EC", "ES") else source
                referee = self.referee(["-p", task, "-f", str(judged), *asking(query), "--rename", form[2]], form[0])
                return Call([*entrant.command, *flags, *named], "" if query is None else self.query, referee)
        return None

    def call_of_clasp(self, clasp: Clasp, task: str) -> Call | None:
        if not clasp.takes(self.kind, task):
            return None
        query = None if task[:2] == "SE" else self.query
        if not (converted := self.convert(self.source, FORMATS["aba"][0], query)):
            return None
        referee = self.referee(["-p", task, "-f", str(self.source), *asking(query), "--rename", ""], "aba")
        return Call(clasp.call(task, {"aba": converted[0]}, int(converted[1] or 0)), query or "", referee)

    def referee(self, flags: list[str], form: str) -> Referee:
        """As at ICCMA'23, `p af` calls for witnesses."""
        style = "iccma23" if form == "i23" else "probo"
        command = [self.dipole, *flags, "--output", style, "--witness", self.witness, "--check"]
        return Referee(command, style == "iccma23" and self.witness != "none")


def asking(query: str | None) -> list[str]:
    return [] if query is None else ["-a", query, "--any-query"]


def instances(folder: Path, out: Path, dipole: str, seed: str, witness: str) -> Iterator[Stored]:
    """Every file below the folder, but for queries, hidden files and what the race itself writes."""
    files = [
        path
        for path in sorted(folder.rglob("*"))
        if path.is_file()
        and not path.resolve().is_relative_to(out.resolve())
        and not any(part.startswith(".") for part in path.relative_to(folder).parts)
    ]
    queries = {plain_name(path): path for path in files if plain_name(path).suffix == ".arg"}
    by_stem: dict[Path, list[Stored]] = defaultdict(list)
    for path in (path for path in files if plain_name(path).suffix != ".arg"):
        stem = plain_name(path).with_suffix("")
        beside = (queries.get(Path(f"{own}.arg")) for own in (path, plain_name(path), stem))
        instance = Stored(path, str(path.relative_to(folder)), next(filter(None, beside), None), dipole, seed, witness)
        by_stem[stem].append(instance)
        instance.namesakes = by_stem[stem]
        yield instance
