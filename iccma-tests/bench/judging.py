"""Rulings on the answers to a question, which is a task on an instance. What one shows counts for the others."""

import hashlib
import re
import threading
from dataclasses import dataclass, field
from pathlib import Path

from instances import Referee
from log import FAILURES, Run
from measure import Helpers, Limits
from solvers import LARGEST_DIGESTED_OUTPUT, agree, listing, summarise

LONGEST_REASON = 1000
RULINGS = {0: "right", 5: "wrong"}
VERDICTS = ("DC", "DS", "EX", "NE")
UNDIGESTED = "given"  # the answer of an output that is too long to compare


def first_lines(path: Path) -> list[str]:
    with path.open("rb") as file:
        return file.read(LONGEST_REASON).decode(errors="replace").splitlines()


def answer_in(task: str, output: Path) -> str:
    """Alike for outputs that say the same, whatever their format."""
    if task[:2] in (*VERDICTS, "CE"):
        start = " ".join(first_lines(output))
        if in_json := re.search(r'"answer"\s*:\s*(true|false)', start):
            return "YES" if in_json[1] == "true" else "NO"
        return re.sub("^0+(?=[0-9])", "", "".join(start.split()[:1]))
    if output.stat().st_size > LARGEST_DIGESTED_OUTPUT:
        return UNDIGESTED
    text = output.read_bytes()
    if task[:2] == "SE" or not text.strip():
        return "NO" if text.split() in ([b"NO"], [b"null"]) else listing([text])
    return summarise(task, text)


def denial(task: str) -> str | None:
    """The answer that any witness refutes."""
    return {"DS": "YES", "DC": "NO", "SE": "NO", "EX": "NO", "NE": "NO"}.get(task[:2])


def truth(runs: list[Run]) -> tuple[str, str] | None:
    """The right verdict or number, and whose answer showed it. A witness goes before a search that found none."""
    shown = []
    for run in (run for run in runs if run.task[:2] in (*VERDICTS, "CE", "SE")):
        if run.ruling == "right":
            shown.append((run.answer, run.solver))
        elif told := re.match(r"The (?:answer|number) is (\w+)\.", run.reason):
            shown.append((told[1], run.solver))
    return min(shown, key=lambda own: own[0] == denial(runs[0].task), default=None)


def refutation(run: Run, known: tuple[str, str]) -> str | None:
    """Under SE, one set does not refute another."""
    answer, solver = known
    if run.answer == answer or run.task[:2] == "SE" and "NO" not in (run.answer, answer):
        return None
    what = "There is an extension" if run.task[:2] == "SE" and answer != "NO" else f"The answer is {answer}"
    return f"{what}. The referee established that when it judged {solver}."


def settle(runs: list[Run]) -> None:
    """Revises the rulings on one question, once all its answers are in."""
    given, known = [run for run in runs if run.answer not in FAILURES], truth(runs)
    for run in (run for run in given if run.ruling in ("right", "seconded", "unjudged")):
        may_be_wrong = run.ruling != "right" or run.answer == denial(run.task)
        if known and may_be_wrong and (reason := refutation(run, known)):
            run.ruling, run.reason = "wrong", reason
        elif known and known[0] == run.answer == denial(run.task):
            run.ruling, run.reason = "right", ""
    for run in (run for run in given if run.ruling in ("seconded", "unjudged")):
        others = [other for other in given if other is not run and other.ruling != "wrong"]
        is_seconded = run.answer != UNDIGESTED and any(other.answer == run.answer for other in others)
        run.ruling = "seconded" if is_seconded else "unjudged"
    voters = [run for run in given if run.ruling in ("", "outvoted")]
    for run in voters:
        backers = sum(agree(run.answer, other.answer) for other in voters) - 1
        run.ruling = "outvoted" if 2 * backers < len(voters) - 1 else ""


@dataclass
class Question:
    """Its runs so far. The referee solves it at most once."""

    helpers: Helpers
    limits: Limits
    runs: list[Run] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.lock = threading.Lock()
        self.rulings: dict[str, tuple[str, str]] = {}
        self.surrender: tuple[str, str] | None = None  # once the referee has failed to solve it

    def judge(self, run: Run, referee: Referee, output: Path) -> None:
        with self.lock:
            is_bare = self.is_bare(run, referee, output)
            if is_bare and (known := truth(self.runs)):
                reason = refutation(run, known)
                run.ruling, run.reason = ("wrong", reason) if reason else ("right", "")
            else:
                key = run.answer if is_bare else digest(referee.command, output)
                ruling = self.rulings.get(key) or (self.surrender if is_bare else None) or self.ask(referee, output)
                run.ruling, run.reason = self.rulings[key] = ruling
                self.surrender = ruling if is_bare and run.ruling == "unjudged" else self.surrender
            self.runs.append(run)

    @staticmethod
    def is_bare(run: Run, referee: Referee, output: Path) -> bool:
        """Whether it is a verdict or a number alone, which is right if it is true."""
        if output.stat().st_size > LONGEST_REASON:
            return False
        text = output.read_text(errors="replace")
        if run.answer == denial(run.task):
            return bool(re.fullmatch(r"\s*(YES|NO)\s*" + r"(\nw( .*)?\s*)?" * (run.task[:2] != "SE"), text))
        pattern = r"\s*[0-9]{1,900}\s*" if run.task[:2] == "CE" else r"\s*(YES|NO)\s*"
        may_be_bare = run.task[:2] in ("CE", "EX", "NE") or run.task[:2] in VERDICTS and not referee.needs_witness
        return may_be_bare and bool(re.fullmatch(pattern, text))

    def ask(self, referee: Referee, output: Path) -> tuple[str, str]:
        said = output.with_name(f"{output.name}-ruling")
        usage = self.helpers.measure([*referee.command, str(output)], said, self.limits)
        if usage.status in RULINGS:
            return RULINGS[usage.status], " ".join(first_lines(said)[1:])
        return "unjudged", f"the referee: {usage.exceeded or ' '.join(first_lines(said.with_suffix('.err')))}"


def digest(command: list[str], output: Path) -> str:
    state = hashlib.sha256(repr(command).encode())
    with output.open("rb") as file:
        while block := file.read(1 << 20):
            state.update(block)
    return state.hexdigest()
