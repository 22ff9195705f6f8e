"""The AF that has the extensions of a BAF, for a solver that knows no supports."""

from collections import defaultdict
from typing import Any


def reach(start: str, edges: dict[str, list[str]]) -> set[str]:
    found, pending = {start}, [start]
    while pending:
        fresh = set(edges[pending.pop()]) - found
        found |= fresh
        pending += fresh
    return found


def equal_af(baf: dict[str, Any]) -> dict[str, Any]:
    """Both are as `--convert json` writes them. a attacks b wherever a's closure attacks a member of b's."""
    forcers = defaultdict(list)
    for a, b in baf["supports"]:
        forcer, forced = (b, a) if baf.get("support_type") == "necessary" else (a, b)
        forcers[forced].append(forcer)
    holders = {own: reach(own, forcers) for own in {end for attack in baf["defeats"] for end in attack}}
    attacks = {(a, b) for attacker, target in baf["defeats"] for a in holders[attacker] for b in holders[target]}
    return {"arguments": baf["arguments"], "defeats": sorted(attacks)}
