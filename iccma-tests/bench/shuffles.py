"""A folder of instances for `make regress`. One run has a heavy tail, so each is a family of shuffled copies."""

import hashlib
import random
import re
import sys
from pathlib import Path

from cases import CACHE, Case

SUFFIXES = {".af", ".i23", ".aba"}


def shuffle(text: str, query: str, rng: random.Random) -> tuple[str, str]:
    """The same framework and query in ICCMA's format, with other numbers and in another order."""
    header, *lines = [line for line in text.splitlines() if line.strip() and not line.startswith("#")] or [""]
    if not (match := re.fullmatch(r"p (?:af|aba) (\d+)\s*", header)):
        raise ValueError("it starts with neither `p af` nor `p aba`")
    numbers = [str(number + 1) for number in range(int(match[1]))]
    new = dict(zip(numbers, rng.sample(numbers, len(numbers))))
    if query not in new:
        raise ValueError(f"it has no {query!r} to query")
    rng.shuffle(lines)
    renamed = (" ".join(new.get(word, word) for word in line.split()) for line in lines)
    return "\n".join([header, *renamed, ""]), new[query]


def shuffled_cases(folder: Path, only: str, tasks: list[str], shuffles: int) -> list[Case]:
    """The copies are kept until their instance changes. An instance with no query has 1 for it."""
    every = []
    for path in sorted(own for own in folder.rglob("*") if own.suffix in SUFFIXES and re.search(only, own.stem)):
        family, text = str(path.relative_to(folder).with_suffix("")), path.read_text()
        query_files = (path.with_suffix(".arg"), path.with_name(f"{path.name}.arg"))
        query = next((own.read_text().strip() for own in query_files if own.exists()), "1")
        copies = CACHE / hashlib.sha256(f"{query} {text}".encode()).hexdigest()[:16]
        copies.mkdir(parents=True, exist_ok=True)
        for seed in range(shuffles):
            copy, query_file = copies / f"{seed}{path.suffix}", copies / f"{seed}.arg"
            if not query_file.exists():
                try:
                    shuffled = shuffle(text, query, random.Random(seed))
                except ValueError as error:
                    sys.exit(f"regress: {path}: {error}")
                copy.write_text(shuffled[0])
                query_file.write_text(shuffled[1])
            every += [
                Case(family, f"{family}{path.suffix} {seed}", task, copy, query_file.read_text()) for task in tasks
            ]
    return every
