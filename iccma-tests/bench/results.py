"""The runs of a race, and the figures drawn from them."""

import statistics
from dataclasses import dataclass

from solvers import agree

JUDGED = "dipole"
FLOOR = 0.002  # seconds: anything quicker is process start-up and noise
NOTICEABLE = 0.05


@dataclass
class Run:
    seconds: float  # twice the limit where there is no answer (PAR-2)
    megabytes: float
    answer: str  # or "timeout", "memout" or "error"
    ruling: str = ""  # the referee's: "right", "wrong" or "unjudged"
    reason: str = ""
    command: str = ""  # repeats a run that is suspect

    @property
    def solved(self) -> bool:
        return self.ruling != "wrong" and self.answer not in ("timeout", "memout", "error")

    @property
    def is_suspect(self) -> bool:
        return self.ruling in ("wrong", "unjudged") or self.answer == "error"


Row = dict[str, Run]  # by solver
Track = dict[str, Row]  # by instance
Results = dict[tuple[str, str], Track]  # by suite and task


def dissenters(row: Row) -> list[str]:
    """The solvers whose answer most of the others contradict, where there is no referee."""
    answers = {name: run.answer for name, run in row.items() if run.solved and not run.ruling}
    backers = {name: sum(agree(own, other) for other in answers.values()) - 1 for name, own in answers.items()}
    return [name for name, count in backers.items() if 2 * count < len(answers) - 1]


def runs_by_solver(track: Track) -> dict[str, list[Run]]:
    names = dict.fromkeys(name for row in track.values() for name in row)
    return {name: [row[name] for row in track.values() if name in row] for name in names}


def duels(track: Track) -> dict[str, tuple[float, float]]:
    """dipole's time and the fastest peer's, on each instance that some solver answers."""
    return {
        instance: (row[JUDGED].seconds, min(run.seconds for name, run in row.items() if name != JUDGED))
        for instance, row in track.items()
        if len(row) > 1 and JUDGED in row and any(run.solved for run in row.values())
    }


def table(header: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(cells)} |\n" for cells in [header, ["---"] * len(header), *rows])


def ratio_rows(results: Results) -> list[list[str]]:
    rows = []
    for (suite, task), track in results.items():
        if pairs := list(duels(track).values()):
            geomean = statistics.geometric_mean(peer / own for own, peer in pairs)
            par2 = sum(peer for _, peer in pairs) / sum(own for own, _ in pairs)
            own_solved = sum(row[JUDGED].solved for row in track.values() if JUDGED in row)
            peers_solved = sum(any(r.solved for n, r in row.items() if n != JUDGED) for row in track.values())
            counts = map(str, [len(track), own_solved, peers_solved])
            rows.append([suite, task, *counts, f"{geomean:.1f}x", f"{par2:.1f}x"])
    return rows


def loss_rows(results: Results) -> list[list[str]]:
    return [
        [suite, task, instance, f"{own:.2f}", f"{peer:.2f}", f"{peer / own:.2f}x"]
        for (suite, task), track in results.items()
        for instance, (own, peer) in duels(track).items()
        if peer < own and own > NOTICEABLE
    ]


def solver_rows(results: Results) -> list[list[str]]:
    return [
        [
            suite,
            task,
            name,
            f"{sum(run.solved for run in runs)} of {len(runs)}",
            f"{statistics.mean(run.seconds for run in runs):.3f}",
            str(
                sum(
                    run.ruling == "wrong" or name in dissenters(row) for row in track.values() if (run := row.get(name))
                )
            ),
            str(sum(run.ruling == "unjudged" for run in runs)),
            f"{1000 * statistics.geometric_mean(run.seconds for run in runs):.1f}",
            f"{max(run.megabytes for run in runs):.0f}",
        ]
        for (suite, task), track in results.items()
        for name, runs in runs_by_solver(track).items()
    ]


def faults(results: Results) -> str:
    """A list of the answers that are wrong, unjudged or outvoted, and of the errors."""
    items = []
    for (suite, task), track in results.items():
        for instance, row in track.items():
            for name, run in row.items():
                head = f"- {name} on {suite} {instance}, {task}"
                if run.is_suspect:
                    items.append(f"{head}: **{run.ruling or run.answer}**. {run.reason}\n\n      {run.command}\n")
                elif name in dissenters(row):
                    items.append(f"{head}: **outvoted**, with {run.answer}.\n")
    return "\n".join(items)


def report(results: Results) -> str:
    """Markdown tables. Those with no rows are left out."""
    ratios = ["suite", "task", "instances", "dipole solves", "any peer solves", "geomean", "PAR-2"]
    solvers = ["suite", "task", "solver", "solved", "PAR-2 (s)", "wrong", "unjudged", "geomean (ms)", "peak (MB)"]
    losses = ["suite", "task", "instance", "dipole (s)", "peer (s)", "ratio"]
    tables = [
        ("Against the fastest peer on each instance", ratios, ratio_rows(results)),
        ("Where dipole loses", losses, loss_rows(results)),
        ("Each solver", solvers, solver_rows(results)),
    ]
    sections = [(title, table(header, rows)) for title, header, rows in tables if rows]
    sections.insert(0, ("Faults and doubts", faults(results)))
    return "\n".join(f"## {title}\n\n{text}" for title, text in sections if text)
