#!/usr/bin/python3
"""Fits the model that predicts a word from its neighbours, on the prose that count_corpus wrote.

It writes tokens.tsv and network.bin, which dictionaries/sentences/sentence_model.h describes.
"""
import argparse
from collections import Counter
from pathlib import Path

import numpy as np
import torch  # type: ignore[import]
from numpy.typing import NDArray

REPOSITORY = Path(__file__).resolve().parents[2]

# These must equal the constants in dictionaries/sentences/network.h.
SIDE = 4
INPUT_SIZE = 32
HIDDEN_SIZE = 256
OUTPUT_SIZE = 64
INPUT_UNIT = 32
WEIGHT_UNIT = 1024
STATE_UNIT = 256
OUTPUT_UNIT = 64
CLASSES = 256

TOKENS = 24000
TOKENS_WITH_OWN_CLASS = 160
BATCH = 2048
ALWAYS_RIVALS = 200  # The commonest tokens are in every batch's softmax.
SHARE_OF_NON_WORDS_PREDICTED = 0.1
# The penalty keeps the sum of all chances near 1, so that a check need not add them up.
WEIGHT_OF_NORMALISATION = 0.05


def read_tokens(folder: Path) -> tuple[list[str], NDArray[np.int16]]:
    """The tokens that most sources use, commonest first, and the prose in their numbers."""
    rows = [line.split("\t") for line in (folder / "tokens.txt").read_text(
        errors="replace").split("\n")[:-1]]
    sources, uses = Counter[str](), Counter[str]()
    for key, _, _, source_count in rows:
        if key.isascii():
            sources[key] += int(source_count)
    kept = {key for key, _ in sources.most_common(TOKENS)}
    names = [key if key in kept else stand_in for key, stand_in, _, _ in rows]
    for name, row in zip(names, rows):
        uses[name] += int(row[2])
    tokens = [name for name, _ in uses.most_common()]
    numbers = {name: number for number, name in enumerate(tokens)}
    renumbered = np.array([numbers[name] for name in names], np.int16)
    return tokens, renumbered[np.fromfile(folder / "sentences.bin", np.uint32)]


def contexts_at(prose: NDArray[np.int16], places: NDArray[np.int64], edge: int) -> torch.Tensor:
    """The neighbours of each place, nearest first on each side. None is seen past an edge."""
    distances = np.arange(1, SIDE + 1)
    sides = prose[places[:, None, None] + np.stack([-distances, distances])]
    sides[np.logical_or.accumulate(sides == edge, axis=2)] = edge
    return torch.from_numpy(sides.reshape(len(places), -1).astype(np.int64))


class Network(torch.nn.Module):  # type: ignore[misc]
    def __init__(self, shares: torch.Tensor) -> None:
        super().__init__()
        self.inputs = torch.nn.Parameter(0.3 * torch.randn(len(shares), INPUT_SIZE))
        self.hidden = torch.nn.Linear(2 * SIDE * INPUT_SIZE, HIDDEN_SIZE)
        self.state = torch.nn.Linear(HIDDEN_SIZE, OUTPUT_SIZE)
        self.outputs = torch.nn.Parameter(0.03 * torch.randn(len(shares), OUTPUT_SIZE))
        self.biases = torch.nn.Parameter(shares.log())

    def forward(self, contexts: torch.Tensor, rivals: torch.Tensor) -> torch.Tensor:
        """The logarithm of each rival's chance in each context."""
        inputs = torch.nn.functional.embedding(contexts, self.inputs).flatten(1)
        with torch.autocast("cpu", torch.bfloat16):
            fits = self.state(self.hidden(inputs).relu()) @ self.outputs[rivals].T
        return fits.float() + self.biases[rivals]

    def clamp_to_bytes(self) -> None:
        self.inputs.data.clamp_(-127 / INPUT_UNIT, 127 / INPUT_UNIT)
        self.outputs.data.clamp_(-127 / OUTPUT_UNIT, 127 / OUTPUT_UNIT)


def train(tokens: list[str], prose: NDArray[np.int16], passes: float) -> Network:
    """By a softmax over each batch's own tokens, corrected for their chance of being in it."""
    random = np.random.default_rng(1)
    torch.manual_seed(1)
    shares = torch.from_numpy(np.bincount(prose) / len(prose)).float()
    kept = torch.tensor([1 if token[0].isalpha() else SHARE_OF_NON_WORDS_PREDICTED
                         for token in tokens])
    places = np.flatnonzero(random.random(len(prose), np.float32) < kept.numpy()[prose])
    places = places[(places >= SIDE) & (places < len(prose) - SIDE)]
    in_batch = 1 - (1 - (shares * kept / (shares * kept).sum()).double()) ** BATCH
    in_batch[:ALWAYS_RIVALS] = 1
    corrections = (kept / in_batch).log().float()

    network = Network(shares)
    steps = int(passes * len(places) / BATCH)
    optimiser = torch.optim.AdamW(
        [{"params": [network.inputs, network.outputs, network.biases]},
         {"params": [*network.hidden.parameters(), *network.state.parameters()]}],
        betas=(0.9, 0.9995), weight_decay=0, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(
        optimiser, [0.008, 0.002], steps, pct_start=0.02, anneal_strategy="linear",
        cycle_momentum=False)
    losses = []
    for step in range(steps):
        start = step % (len(places) // BATCH) * BATCH
        if start == 0:
            random.shuffle(places)
        batch = places[start:start + BATCH]
        targets = torch.from_numpy(prose[batch].astype(np.int64))
        rivals, columns = torch.cat([targets, torch.arange(ALWAYS_RIVALS)]).unique(
            return_inverse=True)
        scores = network(contexts_at(prose, batch, tokens.index("<edge>")), rivals)
        scores = scores + corrections[rivals]
        own = scores.gather(1, columns[:BATCH, None])
        surprises = -scores.log_softmax(1).gather(1, columns[:BATCH, None])
        optimiser.zero_grad()
        (surprises + WEIGHT_OF_NORMALISATION * (own + surprises).square()).mean().backward()
        optimiser.step()
        schedule.step()
        if step % 16 == 0:
            network.clamp_to_bytes()
            losses.append(surprises.mean().item())
        if step % 2000 == 0:
            print(f"step {step} of {steps}: loss {np.mean(losses[-100:]):.3f}", flush=True)
    network.clamp_to_bytes()
    return network


def classes_of(network: Network) -> NDArray[np.int64]:
    """A class of its own for each of the commonest tokens. The others are grouped by k-means."""
    points = torch.cat([torch.nn.functional.normalize(each.data[TOKENS_WITH_OWN_CLASS:])
                        for each in (network.inputs, network.outputs)], 1)
    weights = (network.biases.data[TOKENS_WITH_OWN_CLASS:, None] / 2).exp()
    centres = points[:8 * (CLASSES - TOKENS_WITH_OWN_CLASS):8]
    for _ in range(40):
        nearest = (points @ centres.T).argmax(1)
        centres = torch.nn.functional.normalize(
            torch.zeros_like(centres).index_add_(0, nearest, points * weights))
    return np.concatenate([np.arange(TOKENS_WITH_OWN_CLASS),
                           TOKENS_WITH_OWN_CLASS + nearest.numpy()])


def affinities(tokens: list[str], classes: NDArray[np.int64],
               prose: NDArray[np.int16]) -> NDArray[np.float64]:
    """The logarithm of how much likelier than by chance each class follows each.

    A check that looks at two words alone cannot tell what else may be beside a word, so all that
    is no word shares the class of the edge.
    """
    classes[[not token[0].isalpha() and token[:2] not in ("<-", "<w", "<n") or token == "<number>"
             for token in tokens]] = classes[tokens.index("<edge>")]
    series = classes.astype(np.uint16)[prose]
    pairs = np.bincount(series[:-1] * CLASSES + series[1:], minlength=CLASSES ** 2)
    pairs = pairs.reshape(CLASSES, CLASSES)
    expected = np.outer(pairs.sum(1), pairs.sum(0)) / pairs.sum()
    return np.array(np.log((pairs + 0.5) / (expected + 0.5)))


def write(folder: Path, tokens: list[str], prose: NDArray[np.int16], network: Network) -> None:
    classes = classes_of(network)
    arrays = (
        (network.inputs.data, INPUT_UNIT, "i1"),
        (network.hidden.weight.data, WEIGHT_UNIT, "<i2"),
        (network.hidden.bias.data, INPUT_UNIT * WEIGHT_UNIT, "<i4"),
        (network.state.weight.data, WEIGHT_UNIT, "<i2"),
        (network.state.bias.data, STATE_UNIT * WEIGHT_UNIT, "<i4"),
        (network.outputs.data, OUTPUT_UNIT, "i1"),
        (network.biases.data, STATE_UNIT, "<i2"),
        (affinities(tokens, classes, prose).clip(-12, 12), 10, "i1"),
    )
    (folder / "network.bin").write_bytes(b"".join(
        (np.asarray(array) * unit).round().astype(kind).tobytes() for array, unit, kind in arrays))
    rows = (f"{token}\t{count}\t{number}\n"
            for token, count, number in zip(tokens, np.bincount(prose), classes))
    (folder / "tokens.tsv").write_text(
        "# Written by tools/corpus/fit_sentences.py: a token, its count and its class.\n"
        + "".join(rows))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("counts", type=Path, help="the output of count_corpus")
    parser.add_argument("--passes", type=float, default=2, help="over the prose")
    parser.add_argument("--output", type=Path, metavar="FOLDER",
                        default=REPOSITORY / "dictionaries" / "english" / "corpus")
    arguments = parser.parse_args()
    tokens, prose = read_tokens(arguments.counts)
    network = train(tokens, prose, arguments.passes)
    write(arguments.output, tokens, prose, network)


if __name__ == "__main__":
    main()
