"""A user's folder of instances, as ICCMA ships them. dipole reads each, and converts it for each solver."""

import bz2
import gzip
import json
import lzma
import random
import re
import shutil
import signal
import subprocess
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cached_property
from pathlib import Path
from typing import IO, Any

from instances import Call, Instance, Unusable
from solvers import Entrant, Solver, stamp

TASKS = ["DC-CO", "DS-PR", "SE-ST"]
# By kind of framework, in the order of choice: a format, its suffix, and its names in `--formats`.
FORMATS = {
    "af": [("i23", "af", {"i23", "af", "iccma23"}), *((own, own, {own}) for own in ("apx", "tgf", "json"))],
    "aba": [("aba", "aba", {"aba"})],
}


def unzip(path: Path) -> IO[bytes]:
    archive = zipfile.ZipFile(path)
    if len(archive.namelist()) != 1:
        raise Unusable("it is an archive of several files; unpack it first")
    return archive.open(archive.namelist()[0])


def output_of(command: list[str | Path], out: IO[bytes] | int = subprocess.PIPE) -> subprocess.CompletedProcess[bytes]:
    done = subprocess.run(command, stdout=out, stderr=subprocess.PIPE, check=False)
    if done.returncode == -signal.SIGINT:
        raise KeyboardInterrupt
    if done.returncode:
        said = done.stderr.decode(errors="replace").strip()
        raise Unusable(said or f"{Path(command[0]).name} ended with status {done.returncode}")
    return done


OPENERS: dict[str, Callable[[Path], Any]] = {
    ".gz": gzip.open,
    ".bz2": bz2.open,
    ".xz": lzma.open,
    ".lzma": lzma.open,
    ".zip": unzip,
}
PACKED = {*OPENERS, ".zst"}


def plain_name(path: Path) -> Path:
    return path.with_suffix("") if path.suffix in PACKED else path


def unpack(path: Path, copy: Path) -> Path:
    """The file itself, unless it is compressed."""
    if path.suffix not in PACKED:
        return path
    try:
        with copy.open("wb") as out:
            if path.suffix == ".zst":
                output_of(["zstd", "-dcq", path], out)
            else:
                with OPENERS[path.suffix](path) as packed:
                    shutil.copyfileobj(packed, out)
    except (OSError, EOFError, lzma.LZMAError, zipfile.BadZipFile, zlib.error) as error:
        raise Unusable(f"it cannot be unpacked: {error}") from None
    return copy


class Stored(Instance):
    def __init__(self, path: Path, name: str, query_file: Path | None, dipole: str, seed: str) -> None:
        self.path, self.name, self.query_file, self.dipole, self.seed = path, name, query_file, dipole, seed
        self.stamp = f"{stamp(path)} {stamp(query_file) if query_file else seed}"
        self.converted: dict[tuple[str, bool], tuple[Path, str] | None] = {}
        self.namesakes: list[Stored] = []  # it and those that may be the same framework in another format

    @cached_property
    def source(self) -> Path:
        return unpack(self.path, self.folder / "unpacked")

    def ask(self, *flags: str, out: IO[bytes] | int = subprocess.PIPE) -> subprocess.CompletedProcess[bytes]:
        source = self.source
        try:
            return output_of([self.dipole, "-f", source, *flags], out)
        except Unusable as error:
            raise Unusable(str(error).removeprefix(f"dipole: {source}:").strip()) from None

    @cached_property
    def kind(self) -> str:
        stats = self.ask("-p", "EX-CF", "--output", "probo", "--stats").stderr
        kind = "aba" if re.search(rb"(?m)^assumptions", stats) else "af"
        is_doubtful = len(self.namesakes) > 1 and self.lines is not None
        if is_doubtful and (first := next(own for own in self.namesakes if own.lines == self.lines)) is not self:
            raise Unusable(f"it is {first.name} in another format")
        return kind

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
        return self.kind

    def tasks(self) -> list[str]:
        return TASKS

    def convert(self, form: str, suffix: str, has_query: bool) -> tuple[Path, str] | None:
        """The file, and what the query is called there. None if the format cannot hold it."""
        if (form, has_query) not in self.converted:
            path = self.folder / f"{'query' if has_query else 'instance'}.{suffix}"
            flags = ["--convert", form, *(["-a", self.query, "--any-query"] if has_query else [])]
            try:
                with path.open("wb") as out:
                    name = self.ask(*flags, out=out).stderr.decode().removesuffix("\n")
                self.converted[form, has_query] = path, name
            except Unusable as error:
                if "cannot hold" not in str(error):
                    raise
                self.converted[form, has_query] = None
        return self.converted[form, has_query]

    def call(self, entrant: Entrant, task: str) -> Call | None:
        """A solver that lists no formats gets those of ICCMA'23. They come with no `-fo`, which some then refuse."""
        if not isinstance(entrant, Solver) or not entrant.takes(self.kind, task):
            return None
        listed, has_query = set(re.findall(r"\w+", entrant.formats)), task[:2] in ("DC", "DS")
        for form, suffix, spellings in FORMATS[self.kind][: None if listed else 1]:
            if (not listed or listed & spellings) and (converted := self.convert(form, suffix, has_query)):
                flags = ["-p", task, "-f", str(converted[0]), *(["-a", converted[1]] if has_query else [])]
                named = [] if form in ("i23", "aba") else ["-fo", form]
                query = self.query if has_query else ""
                return Call([*entrant.command, *flags, *named], query, [self.dipole, *flags, "--check"])
        return None


def instances(folder: Path, out: Path, dipole: str, seed: str) -> Iterator[Stored]:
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
        instance = Stored(path, str(path.relative_to(folder)), next(filter(None, beside), None), dipole, seed)
        by_stem[stem].append(instance)
        instance.namesakes = by_stem[stem]
        yield instance
