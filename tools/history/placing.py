"""Decides where in the checked-out files each corrected line stands now."""
from collections import defaultdict
from pathlib import PurePosixPath

from corrections import Correction
from layout import Place

# A shorter line may stand in another file by chance.
SHORTEST_MOVED_LINE = 20


class Placer:
    """Is shown each text file, and then places the corrections."""

    def __init__(self, corrections: list[Correction]) -> None:
        self.corrections = corrections
        self.wanted = {correction.after for correction in corrections}
        self.places: dict[str, list[Place]] = defaultdict(list)

    def read(self, path: str, text: str) -> None:
        if not path.isprintable():  # labels.tsv could not hold it.
            return
        for number, line in enumerate(text.split("\n"), 1):
            if line.strip() in self.wanted:
                self.places[line.strip()].append(Place(path, number))

    def candidates(self, correction: Correction) -> list[Place]:
        """The line's places in its own file, or else in the one file that it can have moved to."""
        places = self.places[correction.after]
        if same_file := [place for place in places if place.path == correction.path]:
            return same_file
        name = PurePosixPath(correction.path).name
        moved = [place for place in places if PurePosixPath(place.path).name == name]
        if not moved and len(correction.after) >= SHORTEST_MOVED_LINE:
            moved = places
        return moved if len({place.path for place in moved}) == 1 else []

    def place_all(self) -> dict[Place, Correction]:
        """A correction takes the nearest free line, so a typo is put back as often as it stood."""
        placed: dict[Place, Correction] = {}
        for correction in self.corrections:
            if free := [place for place in self.candidates(correction) if place not in placed]:
                placed[min(free, key=lambda place: abs(place.line - correction.line))] = correction
        return placed
