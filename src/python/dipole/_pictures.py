"""Pictures through Graphviz, where it is installed."""

import subprocess

MOST_LINES = 600  # of a picture's text, which has one for each node and each arrow
LONGEST_WAIT = 5  # seconds


def svg(dot: str) -> str | None:
    """None if the picture would be too large to read, or Graphviz does not give it."""
    if dot.count("\n") > MOST_LINES:
        return None
    try:
        done = subprocess.run(["dot", "-Tsvg"], input=dot.encode(), capture_output=True, timeout=LONGEST_WAIT)
    except (OSError, subprocess.TimeoutExpired):
        return None
    _, tag, rest = done.stdout.decode(errors="replace").partition("<svg")
    return tag + rest if tag and not done.returncode else None
