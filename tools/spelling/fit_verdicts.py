#!/usr/bin/python3
"""Fits the curves of server/spelling/verdict/fitted_curves.inc, and reports each tree from a fit
that left it out.

The model is a logistic regression with a broken line for each feature. Its examples are the
doubtful words of each tree, of some of its folders taken as small projects, and of lone files. An
example counts as a typo if the maintainers fixed it, or if codespell lists it and it is not in
common use. That misses some typos, and the likelihood allows for it. Random slips in the trees' own
words stand for the kinds that both miss: short ones, copied ones, and those in a project's terms.
"""
import argparse
import json
import re
import subprocess
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from trees import (CODESPELL_DICTIONARY, NAMES, REPOSITORY, VERDICT, Tree, add_data_options,
                   load_tree, verdict_constant)

Floats = NDArray[np.float32]
Mask = NDArray[np.bool_]

FEATURES: list[str] = re.findall(r"^  k(\w+),", (VERDICT / "features.h").read_text(), re.M)
FIRST_LINE_FEATURE = FEATURES.index("InCode")

# Where each curve may bend. It is zero at the first value. Other features are a yes or a no.
KNOTS: dict[str, list[float]] = {
    "SlipCost": [6, 2, 4, 8, 10, 13, 18],
    "Edits": [1, 2, 3],
    "MeantRarity": [12, 4, 8, 10, 14, 17, 20],
    "MeantTechnicalRarity": [13, 6, 10, 17, 25],
    "CountOfTerm": [0, 4, 7, 11],
    "SlipOverCoinage": [0, -15, -5, 5, 12, 25],
    "Length": [6, 3, 4, 5, 7, 9, 13],
    "Compound": [0, 3, 6, 10],
    "RareWord": [0, 1, 2, 3],
    "Manuals": [0, 1, 3],
    "CountInManuals": [0, 2, 7],
    "Count": [0, 1, 2, 3.5, 5, 7, 10],
    "CountInEachFile": [0, 1, 3],
    "LeadOfMeant": [0, -6, 2, 5, 9, 14],
    "ShareInCode": [0, 0.5, 1],
    "VocabularySize": [14, 8, 11, 19, 24],
    "WordsBeside": [1, 0, 2],
    "FunctionWords": [1, 0, 3],
    "KnownWords": [3, 0, 1, 7],
    "UnknownShare": [0, 0.25, 0.5, 0.8],
    "ForeignWords": [0, 1, 2, 3],
}
# A curve may only fall, but for these.
RISING = {"CountOfTerm", "SlipOverCoinage", "Length", "LeadOfMeant", "WordsBeside", "FunctionWords",
          "KnownWords"}
FREE = {"Edits", "MeantTechnicalRarity", "LostApostrophe", "Capitalised", "EndingCut",
        "VocabularySize"}
# Where the marks say less than reason does, each step of a curve must fall by this much.
LEAST_FALL = {"SlipCost": 0.3, "Accented": 5, "Manuals": 0.3, "ShareInCode": 0.2, "InCode": 0.4,
              "UnknownShare": 0.3, "ForeignWords": 2.5}

SHARE_OF_TYPOS_MARKED = 0.8
WEIGHT_OF_FIXED = 6  # Of a typo that the maintainers fixed, against one that codespell lists.
SHARE_OF_MADE = 0.3  # The weight of all made typos, against that of the real ones.
WEIGHT_OF_MADE_IN_NAME = 0.3  # Compilers catch most slips in names.
WEIGHT_OF_TERM_SLIP = 0.3  # No list has the typos of terms, so many such examples are unmarked.
SMOOTHING = 1.5  # The penalty on the square of each step of a curve.
PINNING = 1e8  # The same for a step that would go the wrong way.
THRESHOLDS = [step / 4 for step in range(-20, 17)]


@dataclass
class Examples:
    features: Floats
    is_ruled: Mask  # Reported by a rule, whatever the curves say.
    is_made: Mask
    weights: Floats  # How many occurrences each stands for.
    keys: list[tuple[str, str]]  # Path and word.
    is_fixed: Mask

    def column(self, name: str) -> Floats:
        return self.features[:, FEATURES.index(name)]


def dump(program: Path, tree: Tree, paths: list[str], output: Path) -> Examples:
    if not output.exists():
        subprocess.run([program, output], check=True, text=True,
                       input="".join(f"{tree.root / path}\n" for path in paths))
    rows = np.fromfile(output, np.float32).reshape(-1, 2 + len(FEATURES))
    skip = len(str(tree.root)) + 1
    with open(f"{output}.words", encoding="utf-8") as lines:
        keys = [(path[skip:], word) for path, word, _ in (line.split("\t") for line in lines)]
    is_fixed = np.array([key in tree.labels for key in keys]) & (rows[:, 0] != 2)
    return Examples(rows[:, 2:], rows[:, 0] == 1, rows[:, 0] == 2, rows[:, 1], keys, is_fixed)


def dump_tree(program: Path, tree: Tree, folder: Path) -> dict[str, Examples]:
    """The examples of the whole tree, of small projects, of other lone files and labelled ones."""
    parents = {str(Path(path).parent) for path in tree.files}
    leaves = sorted(parents - {str(above) for path in parents for above in Path(path).parents})
    others = sorted(set(tree.files) - set(tree.labelled_files))
    groups = {"tree": [""], "folders": leaves[::4], "others": others[::8],
              "alone": tree.labelled_files}
    return {kind: dump(program, tree, paths, folder / f"{tree.name}.{kind}")
            for kind, paths in groups.items()}


@dataclass
class Sample:
    basis: Floats
    is_typo: Mask
    weights: Floats


def knots_of(feature: str) -> list[float]:
    return sorted(KNOTS.get(feature, [0, 1]))


def basis_of(features: Floats) -> Floats:
    """A column of ones, and a ramp for each step of each curve."""
    columns = [np.ones(len(features), np.float32)]
    for i, feature in enumerate(FEATURES):
        knots = knots_of(feature)
        columns += [np.clip((features[:, i] - low) / (high - low), 0, 1)
                    for low, high in zip(knots, knots[1:])]
    return np.stack(columns, axis=1).astype(np.float32)


def sample_of(examples: Examples, in_tree: Counter[str], listed: set[str]) -> Sample:
    words = [word for _, word in examples.keys]
    length = examples.column("Length")
    in_sentence = (examples.column("FunctionWords") > 0) & (examples.column("InCompound") == 0)
    lost_apostrophe = examples.column("LostApostrophe") > 0
    # codespell lists short strings, such as "ser" and "parm", that code uses on purpose.
    most_uses = np.select([lost_apostrophe, length >= 8, length >= 6, length == 5],
                          [np.inf, 100, 30, 15], 6)
    # It also lists rare forms that are right, and words that are right in a name or a translation.
    is_excused = ((examples.column("PunctuationInName") > 0)
                  | (examples.column("ForeignWords") >= 2))
    is_sound = is_excused | (examples.column("Derived") > 0) | (examples.column("RareWord") == 3)
    is_real = examples.is_fixed | (
        np.array([word in listed for word in words]) & ~examples.is_made & ~is_sound
        & (np.array([in_tree[word] for word in words]) <= most_uses)
        & (in_sentence | ((length > 4) & ~lost_apostrophe)))

    # Strings of three or four letters are most of the examples, and a third of them will do.
    step = np.where((length < 5) & ~is_real & ~examples.is_made, 3, 1)
    weights = np.where(examples.is_fixed, WEIGHT_OF_FIXED, step * np.sqrt(examples.weights))
    weights[examples.is_made] = SHARE_OF_MADE * weights[is_real].sum() / examples.is_made.sum()
    in_name = (examples.column("InCode") > 0) | (examples.column("InCompound") > 0)
    weights[examples.is_made & in_name] *= WEIGHT_OF_MADE_IN_NAME
    weights[(examples.column("MeantIsTerm") > 0) & (examples.column("Count") == 0)
            & ~examples.is_made] *= WEIGHT_OF_TERM_SLIP
    kept = (np.arange(len(words)) % step == 0) & ~(
        examples.is_ruled | (examples.is_made & is_excused))
    return Sample(basis_of(examples.features[kept]), (is_real | examples.is_made)[kept],
                  weights[kept].astype(np.float32))


def fit(samples: list[Sample], steps: NDArray[np.float64]) -> NDArray[np.float64]:
    """The base log-odds and the height of each ramp, by Fisher scoring from `steps`."""
    signs = np.array([0] + [0 if feature in FREE else 1 if feature in RISING else -1
                            for feature in FEATURES for _ in knots_of(feature)[1:]])
    bounds = np.array([0] + [-LEAST_FALL.get(feature, 0)
                             for feature in FEATURES for _ in knots_of(feature)[1:]])
    penalty = SMOOTHING * np.diag([0.0] + [1.0] * (len(steps) - 1))
    for _ in range(30):
        gradient, information = -penalty @ steps, penalty.copy()
        for sample in samples:
            typo = 1 / (1 + np.exp(-np.clip(sample.basis @ steps.astype(np.float32), -25, 25)))
            marked = SHARE_OF_TYPOS_MARKED * typo
            slope = sample.weights * (1 - typo) / (1 - marked)
            gradient += sample.basis.T @ (slope * (sample.is_typo - marked))
            scaled = sample.basis * np.sqrt(slope * marked * (1 - typo))[:, None]
            information += scaled.T @ scaled
        change = signed_change(information, gradient, steps - bounds, signs)
        steps = steps + change / max(1, np.abs(change).max() / 2)
        if np.abs(change).max() < 0.03:
            break
    return steps


def signed_change(information: NDArray[np.float64], gradient: NDArray[np.float64],
                  steps: NDArray[np.float64], signs: NDArray[np.int64]) -> NDArray[np.float64]:
    """Newton's change, with steps pinned to zero one by one until none has the wrong sign."""
    pins = np.zeros(len(steps))
    while True:
        change = np.linalg.solve(information + np.diag(pins), gradient - pins * steps)
        wrongness = np.where(pins > 0, 0, -signs * (steps + change))
        if wrongness.max() <= 0:
            return change
        pins[wrongness.argmax()] = PINNING


@dataclass
class Model:
    base: float
    curves: list[list[float]]  # The weight at each knot of each feature.

    @staticmethod
    def of(steps: NDArray[np.float64]) -> "Model":
        model, start = Model(steps[0], []), 1
        for feature in FEATURES:
            knots = knots_of(feature)
            heights = np.cumsum([0, *steps[start:start + len(knots) - 1]])
            usual = heights[knots.index(KNOTS.get(feature, [0])[0])]
            model.base += usual
            model.curves.append([round(height - usual, 2) for height in heights])
            start += len(knots) - 1
        return model

    def log_odds(self, examples: Examples) -> Floats:
        parts = np.zeros((2, len(examples.keys)), np.float32)
        for i, feature in enumerate(FEATURES):
            parts[int(i >= FIRST_LINE_FEATURE)] += np.interp(
                examples.features[:, i], knots_of(feature), self.curves[i])
        line = np.minimum(parts[1], verdict_constant("kMaxLogOddsOfLine"))
        return np.where(examples.is_ruled, np.inf, self.base + parts[0] + line)

    def source(self) -> str:
        rows = [f"    {{{len(curve)}, {{{', '.join(f'{knot:g}' for knot in knots_of(feature))}}}, "
                f"{{{', '.join(f'{weight + 0:g}' for weight in curve)}}}}},  // {feature}\n"
                for feature, curve in zip(FEATURES, self.curves)]
        return ("// Written by tools/spelling/fit_verdicts.py.\n"
                f"constexpr float kBaseLogOdds = {self.base:.2f};\n"
                f"constexpr Curve kCurves[] = {{\n{''.join(rows)}}};\n")


def trade_off(model: Model, examples: Examples, labels: int,
              lines: int) -> dict[float, list[float]]:
    """The percentage found and the unconfirmed reports per 10,000 lines, at each threshold."""
    log_odds = model.log_odds(examples)
    best: dict[tuple[str, str], float] = {}
    for i in np.flatnonzero(examples.is_fixed):
        best[examples.keys[i]] = max(best.get(examples.keys[i], -np.inf), log_odds[i])
    others = examples.weights * ~(examples.is_fixed | examples.is_made)
    return {threshold: [round(100 * sum(odds >= threshold for odds in best.values()) / labels, 1),
                        round(1e4 * float(others[log_odds >= threshold].sum()) / lines, 1)]
            for threshold in THRESHOLDS}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_data_options(parser)
    parser.add_argument("--program", type=Path, default=REPOSITORY / "build" / "dump_features")
    parser.add_argument("--dumps", type=Path, help="keep the dumped features here, and reuse them")
    parser.add_argument("--held-out", type=Path, default=Path(__file__).with_name("held_out.json"),
                        help="where to write each tree's figures at each threshold")
    arguments = parser.parse_args()
    listed = set(re.findall(r"^([^-\n]+)->", CODESPELL_DICTIONARY.read_text(), re.M))
    trees = [load_tree(arguments.eval, arguments.trees, name) for name in NAMES]
    with tempfile.TemporaryDirectory() as scratch:
        dumps = {tree.name: dump_tree(arguments.program, tree, arguments.dumps or Path(scratch))
                 for tree in trees}
    samples = {}
    for name, kinds in dumps.items():
        in_tree = Counter[str]()
        for (_, word), weight in zip(kinds["tree"].keys, kinds["tree"].weights):
            in_tree[word] += int(weight)
        samples[name] = [sample_of(examples, in_tree, listed) for examples in kinds.values()]

    everything = [sample for name in NAMES for sample in samples[name]]
    start = np.zeros(everything[0].basis.shape[1])
    start[0] = -3
    steps = fit(everything, start)
    (VERDICT / "fitted_curves.inc").write_text(Model.of(steps).source())

    held_out = {}
    for tree in trees:
        others = [sample for name in NAMES if name != tree.name for sample in samples[name]]
        model = Model.of(fit(others, steps))
        for kind, lines in ("tree", tree.lines), ("alone", tree.labelled_lines):
            figures = trade_off(model, dumps[tree.name][kind], len(tree.labels), lines)
            held_out[f"{tree.name} {kind}"] = figures
            found, noise = figures[verdict_constant("kLikelyLogOdds")]
            print(f"{tree.name}, {kind}: {found}% found, {noise} unconfirmed per 10,000 lines")
    rows = ",\n".join(f'"{name}": {json.dumps(figures)}' for name, figures in held_out.items())
    arguments.held_out.write_text(f"{{\n{rows}\n}}\n")


if __name__ == "__main__":
    main()
