"""A fast solver for abstract, bipolar and assumption-based argumentation.

>>> f = Framework(["walk", "rain", "sun"], [("rain", "walk"), ("rain", "sun"), ("sun", "rain")])
>>> f.count("preferred"), bool(f.credulous("preferred", "walk"))
(2, True)

`AFSolver` is for frameworks that change between queries.
"""

from ._changing import AFSolver
from ._framework import Framework, Labelling
from ._native import DipoleError, __version__
from ._verdict import Verdict

__all__ = ["AFSolver", "DipoleError", "Framework", "Labelling", "Verdict", "__version__"]
