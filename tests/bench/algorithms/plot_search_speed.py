#!/usr/bin/env python3
"""Turns the output of bench_search_speed into the plot of docs/algorithms.md.

usage: build/bench_search_speed | plot_search_speed.py > docs/images/search-speed.svg
"""
import math
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

WIDTH, HEIGHT = 720, 420
LEFT, RIGHT, TOP, BOTTOM = 70, 590, 20, 370
# Okabe and Ito's palette, which stays distinct to colour-blind readers, and a grey.
COLOURS = ["#000000", "#E69F00", "#56B4E9", "#009E73", "#0072B2", "#D55E00", "#CC79A7", "#888888",
           "#F0E442"]

# For each algorithm, its megabytes a second by k.
Speeds = dict[str, dict[int, float]]


def parse(lines: Iterable[str]) -> Speeds:
    speeds: Speeds = {}
    for line in lines:
        name, k, speed = line.split()
        speeds.setdefault(name, {})[int(k)] = float(speed)
    return speeds


@dataclass
class Axes:
    """k across, and the speed up, between two powers of ten."""

    last_k: int
    lowest_power: int
    highest_power: int

    def x(self, k: int) -> float:
        return round(LEFT + (RIGHT - LEFT) * k / self.last_k, 1)

    def y(self, speed: float) -> float:
        share = (math.log10(speed) - self.lowest_power) / (self.highest_power - self.lowest_power)
        return round(BOTTOM - (BOTTOM - TOP) * share, 1)

    def draw(self) -> Iterator[str]:
        for power in range(self.lowest_power, self.highest_power + 1):
            y = self.y(10 ** power)
            yield f'<path d="M{LEFT} {y}H{RIGHT}" stroke="#ddd"/>'
            yield label(LEFT - 8, y, f"{10 ** power:,}", "end")
        for k in range(self.last_k + 1):
            yield label(self.x(k), BOTTOM + 16, str(k), "middle")
        yield label((LEFT + RIGHT) / 2, BOTTOM + 38, "k, the edits allowed", "middle")
        turned = label(-(TOP + BOTTOM) / 2, 12, "MB of text a second", "middle")
        yield f'<g transform="rotate(-90)">{turned}</g>'


def label(x: float, y: float, text: str, anchor: str) -> str:
    return f'<text x="{x}" y="{y}" dy="0.35em" text-anchor="{anchor}">{text}</text>'


def draw(speeds: Speeds) -> Iterator[str]:
    powers = [math.log10(speed) for by_k in speeds.values() for speed in by_k.values()]
    last_k = max(k for by_k in speeds.values() for k in by_k)
    axes = Axes(last_k, math.floor(min(powers)), math.ceil(max(powers)))
    yield (f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" '
           f'width="{WIDTH}" font-family="sans-serif" font-size="13">')
    yield "<title>The speed of the search algorithms against k</title>"
    yield f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>'
    yield from axes.draw()
    for row, ((name, by_k), colour) in enumerate(zip(speeds.items(), COLOURS, strict=True)):
        points = [(axes.x(k), axes.y(speed)) for k, speed in by_k.items()]
        path = " ".join(f"{x},{y}" for x, y in points)
        yield f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="2"/>'
        key_y = TOP + 10 + 20 * row
        for x, y in [*points, (RIGHT + 25, key_y)]:
            yield f'<circle cx="{x}" cy="{y}" r="4" fill="{colour}"/>'
        yield label(RIGHT + 36, key_y, name, "start")
    yield "</svg>"


if __name__ == "__main__":
    print("\n".join(draw(parse(sys.stdin))))
