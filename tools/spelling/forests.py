"""Fits a forest with XGBoost, and writes it as server/spelling/verdict/forest.h reads it."""
import json
from dataclasses import dataclass
from typing import Any

import numpy as np
import xgboost  # type: ignore[import]
from numpy.typing import NDArray

from examples import Feature

DEPTH = 5
SPLITS = 2 ** DEPTH - 1
UNIT = 0.001


@dataclass
class Forest:
    booster: xgboost.Booster
    base: float = 0

    @staticmethod
    def fit(values: NDArray[np.float32], is_mistake: NDArray[np.bool_],
            weights: NDArray[np.float64], features: list[Feature], trees: int,
            **options: float) -> "Forest":
        settings = {"objective": "binary:logistic", "base_score": 0.5, "max_depth": DEPTH,
                    "tree_method": "hist", "max_bin": 64, "colsample_bynode": 0.4, "seed": 1,
                    "monotone_constraints": tuple(feature.direction for feature in features)}
        data = xgboost.DMatrix(values[:, :len(features)], is_mistake, weight=weights)
        return Forest(xgboost.train(settings | options, data, trees))

    def log_odds(self, values: NDArray[np.float32]) -> NDArray[np.float32]:
        margins: NDArray[np.float32] = self.booster.inplace_predict(
            values[:, :self.booster.num_features()], predict_type="margin")
        return margins + self.base

    def source(self, name: str) -> str:
        trees = self.booster.get_dump(with_stats=True, dump_format="json")
        return (f"constexpr Forest::Tree k{name}Trees[] = {{\n"
                + "".join(tree_source(json.loads(tree)) for tree in trees)
                + f"}};\nconstexpr Forest k{name}{{{self.base:.3f}, k{name}Trees}};\n")


def tree_source(root: dict[str, Any]) -> str:
    """A leaf above the last level becomes a split whose children are both that leaf."""
    features, thresholds, weights = [0] * SPLITS, [0.0] * SPLITS, [0.0] * (2 * SPLITS + 1)

    def place(node: dict[str, Any], number: int) -> float:
        if number < SPLITS:
            children = node.get("children", [node, node])
            if "split" in node:
                features[number] = int(node["split"][1:])
                thresholds[number] = node["split_condition"]
            means = [place(child, 2 * number + 1 + i) for i, child in enumerate(children)]
            covers = [child["cover"] + 1e-9 for child in children]
            weights[number] = float(np.average(means, weights=covers))
        else:
            weights[number] = node["leaf"]
        return weights[number]

    place(root, 0)
    rows = (map(str, features), (str(np.float32(each)).removesuffix(".0") for each in thresholds),
            (str(round(weight / UNIT)) for weight in weights))
    return "{" + ",".join("{" + ",".join(row) + "}" for row in rows) + "},\n"
