"""The runs of a race, and the figures drawn from them."""

import statistics

from log import Run

JUDGED = "dipole"
FLOOR = 0.002  # seconds: anything quicker is process start-up and noise
NOTICEABLE = 0.05

Row = dict[str, Run]  # by solver
Track = dict[str, Row]  # by instance
Results = dict[tuple[str, str], Track]  # by suite and task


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
            str(sum(run.ruling in ("wrong", "outvoted") for run in runs)),
            *(str(sum(run.ruling == ruling for run in runs)) for ruling in ("unjudged", "seconded")),
            f"{1000 * statistics.geometric_mean(run.seconds for run in runs):.1f}",
            f"{max(run.megabytes for run in runs):.0f}",
        ]
        for (suite, task), track in results.items()
        for name, runs in runs_by_solver(track).items()
    ]


def faults(results: Results) -> str:
    """A list of the answers that are wrong, outvoted or not judged, and of the errors."""
    runs = [run for track in results.values() for row in track.values() for run in row.values() if run.is_suspect]
    items = [
        f"- {run.solver} on {run.suite} {run.instance}, {run.task}: **{run.ruling or run.answer}**. "
        + (run.reason or f"It says {run.answer}.")
        + (f"\n\n      {run.command}\n" if run.command else "\n")
        for run in runs
    ]
    if seconded := sum(run.ruling == "seconded" for run in runs):
        items.insert(
            0, f"{seconded} of the solved runs rest on a second solver's same answer, and not on the referee.\n"
        )
    return "\n".join(items)


def report(results: Results, left_out: dict[tuple[str, str], set[str]]) -> str:
    """Markdown tables. Those with no rows are left out."""
    ratios = ["suite", "task", "instances", "dipole solves", "any peer solves", "geomean", "PAR-2"]
    solvers = ["suite", "task", "solver", "solved", "PAR-2 (s)", "wrong", "unjudged", "seconded"]
    solvers += ["geomean (ms)", "peak (MB)"]
    losses = ["suite", "task", "instance", "dipole (s)", "peer (s)", "ratio"]
    tables = [
        ("Against the fastest peer on each instance", ratios, ratio_rows(results)),
        ("Where dipole loses", losses, loss_rows(results)),
        ("Each solver", solvers, solver_rows(results)),
        ("Left out", ["solver", "why", "instances"], [[*key, str(len(own))] for key, own in left_out.items()]),
    ]
    sections = [(title, table(header, rows)) for title, header, rows in tables if rows]
    sections.insert(0, ("Faults and doubts", faults(results)))
    return "\n".join(f"## {title}\n\n{text}" for title, text in sections if text)
