"""Which of an export's lines are still in, and why the others are out, and what there is to say of them."""

import numpy as np


class Sieve:
    def __init__(self, lines: np.ndarray) -> None:
        self.lines, self.kept = lines, np.ones(len(lines), bool)
        self.skipped: dict[str, np.ndarray] = {}
        self.doubtful: set[str] = set()  # the reasons for which real items may have been lost
        self.notes: list[str] = []  # what was assumed
        self.warnings: list[str] = []  # what the user should check

    def skip_in_doubt(self, reason: str, which: np.ndarray) -> None:
        self.doubtful.add(reason)
        self.skip(reason, which)

    def skip(self, reason: str, which: np.ndarray) -> None:
        if (which := which & self.kept).any():
            self.skipped[reason] = np.append(self.skipped.get(reason, []), self.lines[which]).astype(int)
            self.kept &= ~which
