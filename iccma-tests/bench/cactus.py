"""Cactus plots as SVG: for each solver, its times on the instances that it solves, in rising order."""

import math
from html import escape

from results import FLOOR, JUDGED, Results, Track, runs_by_solver

COLUMNS = 4
WIDTH, HEIGHT = 260, 220  # of a panel
LEFT, RIGHT, TOP, BOTTOM = 52, 14, 28, 40
LEGEND = 34
COLOURS = ["#000000", "#e69f00", "#56b4e9", "#009e73", "#d55e00", "#0072b2", "#cc79a7", "#999933", "#888888"]


def text(x: float, y: float, content: str, attributes: str = 'text-anchor="middle"') -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" {attributes}>{escape(content)}</text>'


def line(points: list[tuple[float, float]], colour: str, width: float) -> str:
    listed = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    return f'<polyline points="{listed}" fill="none" stroke="{colour}" stroke-width="{width}"/>'


def panel(title: str, track: Track, colours: dict[str, str], limit: float) -> list[str]:
    def place(solved: float, seconds: float) -> tuple[float, float]:
        height = math.log(2 * seconds / FLOOR) / math.log(2 * limit / FLOOR)
        return LEFT + solved / len(track) * (WIDTH - LEFT - RIGHT), HEIGHT - BOTTOM - height * (HEIGHT - TOP - BOTTOM)

    parts = [text(WIDTH / 2, 18, title, 'text-anchor="middle" font-weight="bold"')]
    for seconds in (10.0**power for power in range(-3, math.floor(math.log10(limit)) + 1)):
        x, y = place(0, seconds)
        parts.append(line([(x, y), place(len(track), seconds)], "#dddddd", 1))
        parts.append(
            text(x - 5, y + 4, f"{seconds:g} s" if seconds >= 1 else f"{1000 * seconds:g} ms", 'text-anchor="end"')
        )
    for solved in sorted({0, len(track) // 2, len(track)}):
        parts.append(text(place(solved, FLOOR)[0], HEIGHT - BOTTOM + 14, str(solved)))
    parts.append(text((WIDTH + LEFT - RIGHT) / 2, HEIGHT - 10, "instances solved"))
    for name, runs in runs_by_solver(track).items():
        times = sorted(run.seconds for run in runs if run.solved)
        points = [place(solved, seconds) for solved, seconds in enumerate(times[:1] + times)]
        parts.append(line(points, colours[name], 2.5 if name == JUDGED else 1.5))
    return parts


def draw(results: Results, limit: float) -> str:
    names = dict.fromkeys(name for track in results.values() for name in runs_by_solver(track))
    colours = {name: COLOURS[index % len(COLOURS)] for index, name in enumerate(names)}
    width, height = COLUMNS * WIDTH, math.ceil(len(results) / COLUMNS) * HEIGHT + LEGEND
    parts = [f'<rect width="{width}" height="{height}" fill="white"/>']
    for index, (name, colour) in enumerate(colours.items()):
        x = 20 + index * (width - 20) / max(len(colours), 6)
        parts += [line([(x, 16), (x + 20, 16)], colour, 2.5), text(x + 25, 20, name, "")]
    for index, ((suite, task), track) in enumerate(results.items()):
        parts.append(f'<g transform="translate({index % COLUMNS * WIDTH},{index // COLUMNS * HEIGHT + LEGEND})">')
        parts += [*panel(f"{suite} {task}", track, colours, limit), "</g>"]
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
    return "\n".join([f'{opening} font-family="sans-serif" font-size="11">', *parts, "</svg>\n"])
