"""An argumentation solver for frameworks that change, with the interface of ICCMA's dynamic track."""

import operator
import os
import threading
import weakref
from collections.abc import Callable, Iterable
from ctypes import byref, c_int32, c_size_t
from typing import TypeVar

from ._library import library

__all__ = ["AFSolver", "DipoleError"]

_SEMANTICS = ["AD", "CO", "PR", "ST", "SST", "STG", "ID"]
_YES = 10
_Result = TypeVar("_Result")


class DipoleError(ValueError):
    """A call was wrong, or a file could not be read. The framework is as it was before."""


def _argument(value: int) -> int:
    number = operator.index(value)
    if not 0 < number < 2**31:
        raise DipoleError(f"an argument is a number from 1 to {2**31 - 1}, not {number}")
    return number


class AFSolver:
    """An AF under the semantics `sigma`: AD, CO, PR, ST, SST, STG or ID.

    It starts empty, or as the AF in `af_file`. `numbers` maps that file's names to arguments.
    """

    def __init__(self, sigma: str, af_file: str | os.PathLike[str] | None = None) -> None:
        if sigma.upper() not in _SEMANTICS:
            raise DipoleError(f"the semantics is {sigma!r}, but must be one of {', '.join(_SEMANTICS)}")
        self.numbers: dict[str, int] = {}
        self._lock = threading.RLock()
        self._solver = library.ipafair_init()
        weakref.finalize(self, library.ipafair_release, self._solver).atexit = False
        self._call(library.ipafair_set_semantics, _SEMANTICS.index(sigma.upper()))
        if af_file is not None:
            self._call(library.dipole_read, os.fsencode(af_file))
            index, number = 0, c_int32()
            while (name := library.dipole_name(self._solver, index, byref(number))) is not None:
                self.numbers[name.decode()] = number.value
                index += 1

    def __reduce__(self) -> str:
        raise TypeError("an AFSolver cannot be copied or pickled")

    def add_argument(self, arg: int) -> None:
        self._call(library.ipafair_add_argument, _argument(arg))

    def del_argument(self, arg: int) -> None:
        """Deletes an argument, and its attacks with it."""
        self._call(library.ipafair_del_argument, _argument(arg))

    def add_attack(self, source: int, target: int) -> None:
        self._call(library.ipafair_add_attack, _argument(source), _argument(target))

    def del_attack(self, source: int, target: int) -> None:
        self._call(library.ipafair_del_attack, _argument(source), _argument(target))

    def solve_cred(self, assumps: Iterable[int]) -> bool:
        """Whether some extension holds all these arguments."""
        return self._solve(library.ipafair_solve_cred, assumps)

    def solve_skept(self, assumps: Iterable[int]) -> bool:
        """Whether every extension holds all these arguments."""
        return self._solve(library.ipafair_solve_skept, assumps)

    def extract_witness(self) -> list[int]:
        """The extension that shows the last query's credulous yes or sceptical no, in rising order."""
        with self._lock:
            length = c_size_t()
            members = self._call(library.dipole_witness, byref(length))
            return list(members[: length.value])

    def _solve(self, solve: Callable[..., int], arguments: Iterable[int]) -> bool:
        with self._lock:
            for argument in [_argument(value) for value in arguments]:
                self._call(library.ipafair_assume, argument)
            return self._call(solve) == _YES

    def _call(self, function: Callable[..., _Result], *arguments: object) -> _Result:
        with self._lock:
            result = function(self._solver, *arguments)
            if (cause := library.dipole_take_error(self._solver)) is not None:
                raise DipoleError(cause.decode())
            return result
