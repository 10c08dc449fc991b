#!/usr/bin/python3
"""Prints docs/spelling.svg: typos found against noise, from what fit_verdicts.py wrote."""
import json
import math
from pathlib import Path

from trees import NAMES, verdict_constant

# Unconfirmed reports per 10,000 lines and percentage found, as docs/spelling.md gives them.
PEERS: dict[str, dict[str, tuple[float, float]]] = {
    "codespell": {"react-native": (8.3, 70.5), "linux-docs": (16.0, 89.3),
                  "linux-core": (18.8, 67.0)},
    "cspell": {"react-native": (280, 96.6), "linux-docs": (1533, 99.5)},
}
COLOURS = dict(zip(NAMES, ("#0072b2", "#d55e00", "#009e73")))
LEFT, RIGHT, TOP, BOTTOM = 60, 700, 20, 340
MIN_NOISE, MAX_NOISE, MIN_FOUND = 2, 2000, 60


def place(noise: float, found: float) -> tuple[float, float]:
    x = math.log(noise / MIN_NOISE) / math.log(MAX_NOISE / MIN_NOISE)
    y = (found - MIN_FOUND) / (100 - MIN_FOUND)
    return round(LEFT + x * (RIGHT - LEFT), 1), round(BOTTOM - y * (BOTTOM - TOP), 1)


def text(x: float, y: float, content: str, anchor: str = "middle", colour: str = "#333") -> str:
    return f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}" fill="{colour}">{content}</text>'


def axes() -> list[str]:
    parts = [text((LEFT + RIGHT) / 2, BOTTOM + 42, "Unconfirmed reports per 10,000 lines"),
             f'<g transform="rotate(-90)">{text(-(TOP + BOTTOM) / 2, 16, "Typos found")}</g>']
    for noise in 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000:
        x, _ = place(noise, 100)
        parts += [f'<path d="M{x} {TOP}V{BOTTOM}" stroke="#e5e5e5"/>',
                  text(x, BOTTOM + 18, f"{noise:,}")]
    for found in range(MIN_FOUND, 101, 10):
        _, y = place(MIN_NOISE, found)
        parts += [f'<path d="M{LEFT} {y}H{RIGHT}" stroke="#e5e5e5"/>',
                  text(LEFT - 6, y + 4, f"{found}%", "end")]
    return parts


def tree_parts(name: str, figures: dict[str, list[float]]) -> list[str]:
    colour = COLOURS[name]
    points = " ".join("%g,%g" % place(noise, found) for found, noise in figures.values()
                      if found >= MIN_FOUND and noise >= MIN_NOISE)
    found, noise = figures[str(verdict_constant("kLikelyLogOdds"))]
    x, y = place(noise, found)
    parts = [f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2"/>',
             f'<circle cx="{x}" cy="{y}" r="5" fill="{colour}"/>',
             text(RIGHT - 10, BOTTOM - 70 + 18 * NAMES.index(name), name, "end", colour)]
    for peer, by_tree in PEERS.items():
        if name in by_tree:
            x, y = place(*by_tree[name])
            parts += [f'<path d="M{x} {y}m-4-4l8 8m0-8l-8 8" stroke="{colour}" stroke-width="2"/>',
                      text(x, y + 18, peer, colour=colour)]
    return parts


def main() -> None:
    held_out = json.loads(Path(__file__).with_name("held_out.json").read_text())
    print(f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {RIGHT + 30} {BOTTOM + 55}" '
          'font-family="sans-serif" font-size="13">',
          '<rect width="100%" height="100%" fill="white"/>', *axes(),
          *(part for name in NAMES for part in tree_parts(name, held_out[f"{name} tree"])),
          text(RIGHT - 10, BOTTOM - 12, "Lines: nearmiss at each threshold. Dots: its default.",
               "end"),
          "</svg>", sep="\n")


if __name__ == "__main__":
    main()
