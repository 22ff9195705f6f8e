"""Times a few runs of each member against another build, as counted work cannot show a unit grow dearer."""

import statistics
from collections import defaultdict

from cases import FLOOR, Case, Outcome, run

CASES, REPEATS = 3, 3
LEAST_WORK, MOST_WORK = 10 * FLOOR, 300 * FLOOR


def led_cases(outcomes: dict[Case, Outcome]) -> dict[str, list[Case]]:
    """By member, the runs in which its share is largest. Those that are nearly all loading have a row too."""
    shares: dict[str, list[tuple[float, Case]]] = defaultdict(list)
    for case, outcome in outcomes.items():
        if LEAST_WORK <= outcome.work <= MOST_WORK:
            for member, share in outcome.shares:
                shares[member] += [(share, case)] * (share > 30)
    chosen = {member: [case for _, case in sorted(own)[-CASES:]] for member, own in sorted(shares.items()) if own}
    by_size = sorted(outcomes, key=lambda case: outcomes[case].work / case.file.stat().st_size)
    return chosen | {"(loading)": by_size[:CASES]}


def compare(dipole: str, other: str, tuning: str, outcomes: dict[Case, Outcome]) -> None:
    """One run at a time, the builds in turn. The quickest of each counts."""
    print(f"\n{'member':20}{'time':>6}{'per unit':>10}  as ratios to {other}")
    for member, own in led_cases(outcomes).items():
        times, units = [], []
        for case in own:
            pairs = [(run(dipole, tuning, case), run(other, "", case)) for _ in range(REPEATS)]
            new, old = (min(runs, key=lambda one: one.with_loading) for runs in zip(*pairs))
            if "limit" not in (new.answer, old.answer):
                times.append(new.with_loading / old.with_loading)
                units.append(times[-1] * (FLOOR + old.work) / (FLOOR + new.work))
        if times:
            print(f"{member:20}{statistics.geometric_mean(times):6.2f}{statistics.geometric_mean(units):10.2f}")
