"""The shared library, with the types of its calls."""

from ctypes import CDLL, POINTER, c_char_p, c_int, c_int32, c_size_t, c_void_p
from pathlib import Path

library = CDLL(str(Path(__file__).with_name("libdipole.so")))

for name, result, parameters in (
    ("ipafair_init", c_void_p, ()),
    ("ipafair_release", None, (c_void_p,)),
    ("ipafair_set_semantics", None, (c_void_p, c_int)),
    ("ipafair_add_argument", None, (c_void_p, c_int32)),
    ("ipafair_del_argument", None, (c_void_p, c_int32)),
    ("ipafair_add_attack", None, (c_void_p, c_int32, c_int32)),
    ("ipafair_del_attack", None, (c_void_p, c_int32, c_int32)),
    ("ipafair_assume", None, (c_void_p, c_int32)),
    ("ipafair_solve_cred", c_int, (c_void_p,)),
    ("ipafair_solve_skept", c_int, (c_void_p,)),
    ("dipole_witness", POINTER(c_int32), (c_void_p, POINTER(c_size_t))),
    ("dipole_take_error", c_char_p, (c_void_p,)),
    ("dipole_read", None, (c_void_p, c_char_p)),
    ("dipole_name", c_char_p, (c_void_p, c_size_t, POINTER(c_int32))),
):
    function = getattr(library, name)
    function.restype, function.argtypes = result, parameters
