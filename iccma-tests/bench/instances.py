"""What a race runs on, and the instances that the suites generate."""

import random
from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path
from typing import NamedTuple

import suites
from solvers import Entrant


class Referee(NamedTuple):
    command: list[str]  # takes the output as its last argument
    needs_witness: bool


class Call(NamedTuple):
    command: list[str]
    query: str = ""
    referee: Referee | None = None


class Unusable(Exception):
    """Why an instance is left out."""


class Unfit(Exception):
    """Why it is left out for one solver."""


class Instance(ABC):
    """It writes its files to a folder of its own, each when it is first needed."""

    name: str
    folder: Path
    stamp: str  # changes whenever the framework or its query may have

    @abstractmethod
    def suite(self) -> str: ...

    @abstractmethod
    def tasks(self) -> list[str]:
        """Those that it gets by default."""

    @abstractmethod
    def call(self, entrant: Entrant, task: str) -> Call | None:
        """None if the entrant does not take it."""


class Generated(Instance):
    def __init__(self, entry: tuple[str, str, suites.Recipe], seed: str, warm: Callable[[Path], object]) -> None:
        (self.own_suite, self.name, self.recipe), self.seed, self.warm = entry, seed, warm
        self.stamp = f"{self.own_suite} {seed}"

    def suite(self) -> str:
        return self.own_suite

    def tasks(self) -> list[str]:
        return suites.TASKS[self.own_suite]

    @cached_property
    def written(self) -> tuple[dict[str, Path], int]:
        """Its files by format, and its query."""
        instance = self.recipe(partial(random.Random, f"{self.seed}/{self.name}"))
        files = {form: self.folder / f"instance.{form}" for form in instance.texts}
        for form, path in files.items():
            text = instance.texts[form]
            path.write_bytes(text.encode() if isinstance(text, str) else text)
            if form != "calls":
                self.warm(path)
        return files, instance.query

    def call(self, entrant: Entrant, task: str) -> Call | None:
        if not entrant.enters(self.own_suite, task):
            return None
        files, query = self.written
        return Call(entrant.call(task, files, query), str(query) * (task[0] == "D"))
