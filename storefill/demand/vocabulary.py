"""What a product's name says about its category, by the grocery vocabulary in data/."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from storefill.scenario.figures import figure_rows

Words = tuple[str, ...]
NO_SHELF = ""  # the category of fees, deposits and the like

# A kind of product outweighs an ingredient: strawberry yogurt is yogurt. Some words settle it: cat food is no fish.
WEIGHTS = {"ingredient": 1.0, "kind": 2.0, "sure": 3.2}
_LONGEST = 5  # words in a term
_A_WORD_MORE, _LAST, _AN_ASIDE, _A_GUESS = 0.15, 0.5, 0.6, 0.5
_ASIDE = re.compile(
    r",|\(| - |\b(?:with|in|for|made|plus)\b|\bw/"
)  # what follows says less than what came before
_WORD = re.compile(r"[^\W_]+")
_NOT_PLURAL = {"sweets", "crisps", "fries", "greens", "bitters", "dishes", "matches", "pates", "lays", "tums"}

_FRESH = ("fresh fruits", "fresh vegetables", "packaged vegetables fruits", "packaged produce", "fresh herbs")
_RAW = ("poultry counter", "packaged poultry", "seafood counter", "meat counter", "packaged meat")
# A word for how the goods are kept moves them to another shelf.
_KEPT = {
    "frozen": dict.fromkeys(_FRESH, "frozen produce")
    | dict.fromkeys((*_RAW, "hot dogs bacon sausage", "packaged seafood"), "frozen meat seafood")
    | dict.fromkeys(("bread", "buns rolls", "doughs gelatins bake mixes"), "frozen breads doughs")
    | dict.fromkeys(
        ("prepared meals", "instant foods", "fresh pasta", "grains rice dried goods"), "frozen meals"
    )
    | dict.fromkeys(("bakery desserts", "refrigerated pudding desserts"), "frozen dessert")
    | {
        "chips pretzels": "frozen appetizers sides",
        "yogurt": "ice cream ice",
        "refrigerated": "frozen juice",
    },
    "canned": dict.fromkeys((*_FRESH, "frozen produce"), "canned jarred vegetables")
    | dict.fromkeys(_RAW, "canned meat seafood")
    | {"fresh fruits": "canned fruit applesauce"},
    "dried": dict.fromkeys(_FRESH, "nuts seeds dried fruit")
    | {"fresh herbs": "spices seasonings", "canned meals beans": "grains rice dried goods"},
    "ground": dict.fromkeys(("fresh herbs", "fresh vegetables"), "spices seasonings"),
}
_KEPT["dry"] = _KEPT["dried"]
# Fruit and vegetables that are sold by the litre are a drink.
_POURED = dict.fromkeys(_FRESH, "juice nectars")
_BY_THE_LITRE = re.compile(r"\d ?(l|ltr|litres?|liters?|ml|cl|fl\.? ?oz)\b", re.IGNORECASE)
_DENYING = {"no", "added", "without", "reduced", "low", "less", "zero"}  # as in 'no added sugar'


class Term(NamedTuple):
    meaning: str  # a category; or whatever else a caller's own terms stand for
    weight: float


class Clue(NamedTuple):
    meaning: str
    score: float
    is_guess: bool  # it rests on an abbreviation, or the name holds a sign against it
    is_last: bool  # in the name's main part, where the product is usually named


def _singular(word: str) -> str:
    if len(word) < 4 or word in _NOT_PLURAL or word.endswith(("ss", "us")):
        return word
    for plural, single in (("ies", "y"), ("ie", "y"), ("oes", "o"), ("aves", "af"), ("lves", "lf")):
        if word.endswith(plural):
            return word.removesuffix(plural) + single
    return (
        word[:-2]
        if word.endswith(("ches", "shes", "xes", "sses")) and word != "quiches"
        else word.removesuffix("s")
    )


@cache
def _abbreviations() -> dict[str, str]:
    return {row["abbreviation"]: row["words"] for row in figure_rows("abbreviations")}


@lru_cache(maxsize=2**16)
def _spelled_out(word: str) -> Words:
    return tuple(map(_singular, _abbreviations().get(word, word).split()))


def words_of(text: str) -> Words:
    text = text.casefold().replace("&", " and ").replace("'s", "").replace("’s", "")
    if not text.isascii():
        text = "".join(
            sign for sign in unicodedata.normalize("NFKD", text) if not unicodedata.combining(sign)
        )
    return tuple(part for word in _WORD.findall(text) for part in _spelled_out(word))


@cache
def departments() -> dict[str, str]:
    """Of each category."""
    return {row["name"]: row["department"] for row in figure_rows("categories")}


@cache
def terms() -> dict[Words, Term]:
    own_names = {words_of(name): Term(name, WEIGHTS["kind"]) for name in departments() if " " in name}
    return own_names | {
        words_of(term): Term(row["category"], WEIGHTS[row["weight"]])
        for row in figure_rows("vocabulary")
        for term in row["terms"].split(";")
    }


@cache
def _department_terms() -> dict[Words, Term]:
    return {
        words_of(term): Term(row["department"], 1.0)
        for row in figure_rows("department_names")
        for term in (row["department"], *row["terms"].split(";"))
    }


@lru_cache(maxsize=4096)
def departments_named(text: str) -> frozenset[str]:
    """Those that a store's own name for a department may mean."""
    named = {term.meaning for _, _, term in _found(words_of(text), _department_terms())}
    return frozenset({"frozen"} if "frozen" in named else named)


@cache
def _shortenings() -> dict[str, str]:
    """Tills cut words short, or drop their vowels. Only what fits one word alone is kept."""
    known, fits = {word for words in terms() for word in words}, dict[str, set[str]]()
    for word in known:
        bare = word[0] + re.sub("[aeiou]", "", word[1:])
        for short in (
            bare,
            re.sub(r"(.)\1", r"\1", bare),
            *(word[:length] for length in range(5, len(word))),
        ):
            fits.setdefault(short, set()).add(word)
    return {
        short: min(full)
        for short, full in fits.items()
        if len(full) == 1 and len(short) > 3 and short not in known
    }


def _found(words: Words, known: Mapping[Words, Term]) -> Iterator[tuple[int, int, Term]]:
    """Each term's start and end, from the last word back. A term within a longer one is passed over."""
    reached = len(words)
    for end in range(len(words), 0, -1):
        for start in range(max(0, end - _LONGEST), min(end, reached)):
            if term := known.get(words[start:end]):
                reached = start
                yield start, end, term
                break


def _is_denied(words: Words, start: int, end: int) -> bool:
    return bool(start and words[start - 1] in _DENYING) or words[end : end + 1] == ("free",)


def clues(name: str, known: Mapping[Words, Term] | None = None, is_frozen: bool = False) -> list[Clue]:
    """The best first. In English the last noun names the product."""
    known, aside = known or terms(), _ASIDE.search(name.lower())
    words = words_of(name)
    main = len(words_of(name[: aside.start()])) if aside else len(words)
    hits, is_guess = list(_found(words, known)), False
    if not hits:
        words, is_guess = tuple(_shortenings().get(word, word) for word in words), True
        hits = list(_found(words, known))
    kept = _KEPT["frozen"] if is_frozen else next((_KEPT[word] for word in words if word in _KEPT), {})
    is_frozen = is_frozen or "frozen" in words
    if is_poured := not kept and bool(_BY_THE_LITRE.search(name)):
        kept = _POURED
    hits = [hit for hit in hits if not _is_denied(words, *hit[:2])] or hits
    last = max((end for start, end, _ in hits if start < main), default=0)
    found = []
    for start, end, term in hits:
        score = term.weight + _A_WORD_MORE * (end - start - 1) + _LAST * (end == last) + end / 100
        score -= _AN_ASIDE * (start >= main) + _A_GUESS * is_guess
        meaning = kept.get(term.meaning, term.meaning)
        is_odd = (is_frozen and departments().get(meaning, "frozen") != "frozen") or (
            is_poured and meaning != term.meaning
        )
        found.append(Clue(meaning, score, is_guess or is_odd, end == last))
    return sorted(found, key=lambda clue: -clue.score)


def is_goods(text: str) -> bool:
    return any(term.meaning != NO_SHELF for _, _, term in _found(words_of(text), terms()))
