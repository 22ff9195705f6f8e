"""The answer to a query, and its reasons."""

import html
import reprlib
from functools import cached_property
from typing import Any, Generic, NamedTuple

from . import _pictures as pictures
from . import _storing as storing
from ._names import Name, Names
from ._native import Answer, Asker, Stated

MOST_SHOWN = 20  # reasons
LONGEST_SHOWN = 300  # letters of one


class Question(NamedTuple):
    title: str
    mode: str  # credulous, sceptical or verify
    names: list[str]  # the query, or the set
    semantics: str
    threads: int
    timeout: float | None


class Verdict(Generic[Name]):
    """True or false, with the evidence. In a notebook it draws its reasons.

    `witness` is an extension that holds a credulously accepted query, or lacks one that is not sceptically accepted.
    Otherwise it is None.
    """

    __module__ = "dipole"  # A pickle names it.

    def __init__(self, stated: Stated, names: Names[Name], question: Question, answer: Answer) -> None:
        self._stated, self._names, self._question, self._answer = stated, names, question, answer
        members = answer.witness()
        self.holds: bool = answer.holds()
        self.witness: frozenset[Name] | None = None if members is None else names.set(members)

    def __bool__(self) -> bool:
        return self.holds

    def __eq__(self, other: object) -> bool:
        return self.holds == other if isinstance(other, bool) else self is other

    def __hash__(self) -> int:
        return hash(self.holds)

    @property
    def reasons(self) -> list[str]:
        """Why, in sentences. They are worked out on first use, under the call's `threads` and `timeout`."""
        return list(self._explanation[0])

    def to_dot(self) -> str:
        """A picture of what the reasons name, for Graphviz."""
        return self._explanation[1]

    @cached_property
    def _explanation(self) -> tuple[list[str], str]:
        question = self._question
        return Asker(self._stated, question.semantics, question.threads, question.timeout).explain(self._answer)

    def __getstate__(self) -> storing.State:
        """It takes its framework along, from which its reasons are worked out."""
        own = {"question": tuple(self._question), "holds": self.holds, "witness": self._answer.witness()}
        return storing.VERSION, storing.store(self._stated, self._names) | own

    def __setstate__(self, state: storing.State) -> None:
        parts = storing.content(state)
        question = Question(*parts["question"])
        answer = Answer(question.mode, question.names, parts["holds"], parts["witness"])
        Verdict.__init__(self, *storing.restore(parts), question, answer)

    def __repr__(self) -> str:
        witness = "" if self.witness is None else f", witness {reprlib.repr(set(self.witness))}"
        return f"<Verdict {self._question.title}: {self.holds}{witness}>"

    def _summary(self) -> list[str]:
        reasons = self._explanation[0]
        shown = [line if len(line) <= LONGEST_SHOWN else f"{line[:LONGEST_SHOWN]} ..." for line in reasons[:MOST_SHOWN]]
        return [repr(self), *shown, *[f"... and {len(reasons) - len(shown)} more"] * (len(reasons) > len(shown))]

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text("\n".join(self._summary()))

    def _repr_svg_(self) -> str | None:
        return self._svg

    def _repr_html_(self) -> str:
        return f"<p>{'<br>'.join(map(html.escape, self._summary()))}</p>{self._svg or ''}"

    @cached_property
    def _svg(self) -> str | None:
        return pictures.svg(self.to_dot())
