#!/usr/bin/python3
"""Fits the forests that reach verdicts, and writes them to server/spelling/verdict/fitted.

To measure on a project, fit without it, build, and run tools/history/score.py on it.
"""
import argparse
import re
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

from examples import SENTENCE_FEATURES, SPELLING, WORD_FEATURES, Examples, dump, read_examples
from forests import Forest
from histories import Project, read_judgements
from trees import REPOSITORY

FITTED = SPELLING / "verdict" / "fitted"
HEADER = "// Written by tools/spelling/fit_verdicts.py.\n"

# The log-odds from which a word, and a mistake in a sentence, is reported. The second is higher
# because its labels are of the likeliest places alone.
THRESHOLD_OF_WORDS = -0.5
THRESHOLD_OF_SENTENCES = 1.0
# Of the mistakes that the last forest reports, the share that each earlier one may turn away.
SHARE_TURNED_AWAY = {"Shapes": 0.004, "Slips": 0.002}


def features_before(constant: str) -> int:
    header = (SPELLING / "verdict" / "features.h").read_text()
    name = re.findall(rf"{constant} = Feature::k(\w+)", header)[0]
    return [feature.name for feature in WORD_FEATURES].index(name)


def fit_words(examples: Examples) -> str:
    data = examples.values, examples.is_mistake, examples.weights
    lines = Forest.fit(*data, WORD_FEATURES, 500, eta=0.08, min_child_weight=2, reg_lambda=4,
                       subsample=0.7)
    lines.base = -THRESHOLD_OF_WORDS
    is_reported = examples.is_mistake & (lines.log_odds(examples.values) >= 0)
    sources = []
    for name, end, trees in ("Shapes", "kFirstSlipFeature", 40), ("Slips", "kFirstLineFeature", 80):
        gate = Forest.fit(*data, WORD_FEATURES[:features_before(end)], trees, eta=0.25,
                          min_child_weight=3, reg_lambda=4)
        odds = gate.log_odds(examples.values[is_reported])
        order = np.argsort(odds)
        weights = examples.weights[is_reported][order]
        shares = np.cumsum(weights) / weights.sum()
        gate.base = -float(odds[order][np.searchsorted(shares, SHARE_TURNED_AWAY[name])])
        sources.append(gate.source(name))
    return (f"{HEADER}constexpr std::size_t kFittedFeatures = {len(WORD_FEATURES)};\n"
            + "".join(sources) + lines.source("Lines"))


def fit_sentences(examples: Examples) -> str:
    forest = Forest.fit(examples.values, examples.is_mistake, examples.weights, SENTENCE_FEATURES,
                        200, eta=0.06, min_child_weight=2, reg_lambda=3, subsample=0.7)
    forest.base = -THRESHOLD_OF_SENTENCES
    return (f"{HEADER}constexpr std::size_t kFittedSentenceFeatures = {len(SENTENCE_FEATURES)};\n"
            + forest.source("Sentences"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("projects", nargs="+", type=Project, metavar="FOLDER",
                        help="made by tools/history/restore.py")
    parser.add_argument("--judged", type=Path, action="append", default=[], metavar="TABLE",
                        help="labels of other reports, as for tools/history/score.py")
    parser.add_argument("--dumps", type=Path, metavar="FOLDER",
                        help="keeps each project's features here, and uses those that it finds")
    parser.add_argument("--dumper", type=Path, default=REPOSITORY / "build" / "dump_features")
    arguments = parser.parse_args()
    judged = read_judgements(arguments.judged)
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.dumps or Path(scratch)
        folder.mkdir(exist_ok=True)
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(lambda project: dump(project, judged, arguments.dumper, folder),
                          (project for project in arguments.projects
                           if not (folder / f"{project.name}.words").exists())))
        for name, fit in ("words", fit_words), ("sentences", fit_sentences):
            examples = Examples.join([read_examples(project, judged, folder, name == "sentences")
                                      for project in arguments.projects])
            (FITTED / f"{name}.inc").write_text(fit(examples))


if __name__ == "__main__":
    main()
