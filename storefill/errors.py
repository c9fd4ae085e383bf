"""The errors that reach users as a message instead of a traceback."""

from collections.abc import Iterable


class InputError(ValueError):
    """Something that the user gave is wrong. The message names the cause and the mend."""


class ClusterError(Exception):
    """The cluster can do no more work. No store's input is at fault, so it ends the whole run."""


def did_you_mean(word: str, known: Iterable[str], cutoff: float = 60) -> str:
    """A sentence that names the nearest known word, or nothing when none is near."""
    from rapidfuzz import fuzz, process  # this module loads before the command's help is shown

    match = process.extractOne(word, list(known), scorer=fuzz.ratio, processor=str.lower, score_cutoff=cutoff)
    return f" Did you mean '{match[0]}'?" if match else ""
