"""The words of exports in many languages, from data/export_words.csv, as parts of patterns."""

import re
import unicodedata
from functools import cache, lru_cache

from storefill.scenario.figures import figure_rows
from storefill.spelling import fold


@lru_cache(maxsize=2**14)
def plain(text: str) -> str:
    """In lower case and without accents, with single spaces for all signs."""
    letters = unicodedata.normalize("NFKD", fold(text).replace("ı", "i"))
    return re.sub(
        r"[\W_]+", " ", "".join(sign for sign in letters if not unicodedata.combining(sign))
    ).strip()


def spaced(text: str) -> str:
    """The text as lower-case words without accents or signs, split at capitals too: 'order voided'."""
    return plain(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text))


def key_of(heading: str) -> str:
    return plain(heading).replace(" ", "")


@cache
def words(meaning: str) -> tuple[str, ...]:
    rows = (row for row in figure_rows("export_words") if row["meaning"] == meaning)
    return tuple(plain(word) for row in rows for word in row["words"].split(";"))


def any_of(meaning: str, spaces: str = "") -> str:
    """A pattern for a heading's key; or with `spaces`, for a plain text."""
    each = (word.replace(" ", spaces) for word in words(meaning) if word)
    return f"(?:{'|'.join(each)})"
