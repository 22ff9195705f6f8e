"""Contraries and rules from a dict, in which one key may have several.

A tuple or a frozenset may also be one name, which the rest of the framework tells.
"""

import reprlib
from collections.abc import Collection, Iterator
from typing import Any

from . import _checks as checks
from ._native import DipoleError


def _is_several(where: str, key: object, value: object, names: Collection[Any]) -> bool:
    """Whether a value is a collection of names, and not one of these."""
    if not isinstance(value, tuple | frozenset):
        return isinstance(value, list | set)
    if any(isinstance(part, list | set) for part in value):
        return True
    if value in names:
        return False
    has_compound_names = () in names
    if key in value or has_compound_names and all(part in names for part in value):
        shown = reprlib.repr(value)
        raise DipoleError(f"{where}: {shown} may be one name or several; give a list for several, or pairs for one")
    return not has_compound_names


def known(names: Collection[Any]) -> set[Any]:
    """The names, and the empty tuple too where some are tuples or frozensets."""
    return {*names, *[()] * any(isinstance(name, tuple | frozenset) for name in names)}


def contraries(table: Any, names: Collection[Any]) -> Iterator[tuple[Any, Any]]:
    for own, value in checks.pairs("contraries", table):
        is_several = isinstance(table, dict) and _is_several("contraries", own, value, names)
        yield from ((own, other) for other in (value if is_several else [value]))


def rules(table: Any, names: Collection[Any]) -> Iterator[tuple[Any, list[Any]]]:
    for head, value in checks.pairs("rules", table):
        parts = list(checks.group("rules", value))
        are_bodies = {isinstance(table, dict) and _is_several("rules", object(), part, names) for part in parts}
        if len(are_bodies) > 1:
            raise checks.wrong("rules", value, "one body, or a list of bodies")
        yield from ((head, list(body)) for body in (parts if True in are_bodies else [parts]))
