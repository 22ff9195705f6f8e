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
    answer: str  # or "timeout", or "error"

    @property
    def solved(self) -> bool:
        return self.answer not in ("timeout", "error")


Row = dict[str, Run]  # by solver
Track = dict[str, Row]  # by instance
Results = dict[tuple[str, str], Track]  # by suite and task


def dissenters(row: Row) -> list[str]:
    """The solvers whose answer most of the others contradict."""
    answers = {name: run.answer for name, run in row.items() if run.solved}
    backers = {name: sum(agree(own, other) for other in answers.values()) - 1 for name, own in answers.items()}
    return [name for name, count in backers.items() if 2 * count < len(answers) - 1]


def runs_by_solver(track: Track) -> dict[str, list[Run]]:
    names = dict.fromkeys(name for row in track.values() for name in row)
    return {name: [row[name] for row in track.values()] for name in names}


def duels(track: Track) -> dict[str, tuple[float, float]]:
    """dipole's time and the fastest peer's, on each instance that some solver answers."""
    return {
        instance: (row[JUDGED].seconds, min(run.seconds for name, run in row.items() if name != JUDGED))
        for instance, row in track.items()
        if len(row) > 1 and any(run.solved for run in row.values())
    }


def table(header: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(cells)} |\n" for cells in [header, ["---"] * len(header), *rows])


def ratio_rows(results: Results) -> list[list[str]]:
    rows = []
    for (suite, task), track in results.items():
        if pairs := list(duels(track).values()):
            geomean = statistics.geometric_mean(peer / own for own, peer in pairs)
            par2 = sum(peer for _, peer in pairs) / sum(own for own, _ in pairs)
            own_solved = sum(row[JUDGED].solved for row in track.values())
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
            f"{1000 * statistics.geometric_mean(run.seconds for run in runs):.1f}",
            f"{max(run.megabytes for run in runs):.0f}",
        ]
        for (suite, task), track in results.items()
        for name, runs in runs_by_solver(track).items()
    ]


def dissent_rows(results: Results) -> list[list[str]]:
    return [
        [suite, task, instance, name, row[name].answer]
        for (suite, task), track in results.items()
        for instance, row in track.items()
        for name in dissenters(row) + [name for name, run in row.items() if run.answer == "error"]
    ]


def report(results: Results) -> str:
    """Markdown tables. Those with no rows are left out."""
    ratios = ["suite", "task", "instances", "dipole solves", "any peer solves", "geomean", "PAR-2"]
    solvers = ["suite", "task", "solver", "solved", "PAR-2 (s)", "geomean (ms)", "peak (MB)"]
    losses = ["suite", "task", "instance", "dipole (s)", "peer (s)", "ratio"]
    sections = [
        ("Against the fastest peer on each instance", ratios, ratio_rows(results)),
        ("Where dipole loses", losses, loss_rows(results)),
        ("Errors and outvoted answers", ["suite", "task", "instance", "solver", "answer"], dissent_rows(results)),
        ("Each solver", solvers, solver_rows(results)),
    ]
    return "\n".join(f"## {title}\n\n{table(header, rows)}" for title, header, rows in sections if rows)
