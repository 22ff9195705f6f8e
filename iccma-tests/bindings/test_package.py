"""The installed Python package."""

import copy
import tempfile
import unittest
from pathlib import Path

from dipole import AFSolver, DipoleError


def from_text(text):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "framework")).write_text(text)
        return AFSolver("PR", path)


class Package(unittest.TestCase):
    def test_every_format_of_an_af_is_read(self):
        for text, numbers in [
            ("p af 2\n2 1\n", {"1": 1, "2": 2}),
            ("att(b,a). arg(a). arg(b).", {"a": 1, "b": 2}),
            ("2\n1\n#\n2 1\n", {"1": 1, "2": 2}),
            ('{"arguments":["x y","7"],"defeats":[["7","x y"]]}', {"x y": 1, "7": 2}),
        ]:
            solver = from_text(text)
            self.assertEqual(solver.numbers, numbers)
            self.assertFalse(solver.solve_skept([2, 1]))
            self.assertEqual(solver.extract_witness(), [2])
            solver.del_attack(2, 1)
            self.assertTrue(solver.solve_skept([2, 1]))

    def test_a_fault_is_named_and_changes_nothing(self):
        solver = from_text("p af 2\n1 2\n2 1\n")
        for call, cause in [
            (lambda: solver.add_argument(1), "argument 1 is there already"),
            (lambda: solver.del_argument(2**32 + 1), "from 1 to 2147483647"),
            (lambda: solver.solve_cred([2, 3]), "no argument 3"),
            (lambda: solver.del_attack(1, 1), "attack of 1 on 1 is not there"),
            (lambda: AFSolver("PR").extract_witness(), "witness"),
            (lambda: AFSolver("CF2"), "must be one of"),
            (lambda: AFSolver("PR", "absent.af"), "absent.af: no such file"),
            (lambda: from_text("arg(a).\natt(a,b)."), "2:7: undeclared argument"),
            (lambda: from_text("p aba 1\na 1"), "needs an AF"),
        ]:
            self.assertRaisesRegex(DipoleError, cause, call)
            self.assertTrue(solver.solve_cred([1]))
        self.assertRaises(TypeError, copy.copy, solver)

    def test_the_empty_witness(self):
        solver = AFSolver("ID")
        self.assertTrue(solver.solve_cred([]))
        self.assertEqual(solver.extract_witness(), [])


if __name__ == "__main__":
    unittest.main()
