"""A likely shelf for each name that matches none. A suggestion is only ever offered, never applied."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from storefill.demand import vocabulary
from storefill.demand.matching import coverage
from storefill.demand.vocabulary import NO_SHELF, Clue, Term, clues, departments, departments_named, words_of
from storefill.scenario.history import History
from storefill.scenario.orders import Match
from storefill.scenario.store import Store
from storefill.spelling import fold

_OWN = "point "  # marks a term that stands for one of the store's points, and not for a category
_IN_THE_DEPARTMENT = 1.2  # added to a clue that agrees with the file's department
_CLEAR_LEAD = 0.45
_NOT_FOOD = ("household", "personal care", "pets")
_LISTED = re.compile(r"[,/&+]|\band\b")


class Suggestion(NamedTuple):
    point: str  # empty for what is not picked from a shelf
    is_sure: bool


class _Shelves:
    """Where the vocabulary's categories lie in this store."""

    def __init__(self, store: Store, matches: Sequence[Match]) -> None:
        self.terms = dict(vocabulary.terms())
        self.of_category = {fold(p.name): p.point for p in store.points if fold(p.name) in departments()}
        self.of_department: dict[str, Counter[str]] = defaultdict(Counter)
        self.by_name = {fold(point.label): point.point for point in store.points}
        votes: dict[str, Counter[str]] = defaultdict(Counter)
        for point in store.points:
            if fold(point.name) in departments():
                self.of_department[departments()[fold(point.name)]][point.point] += 1
            else:
                self._learn_label(point.point, point.name, votes)
        for match in (match for match in matches if match.point):
            self.terms[words_of(match.name)] = Term(_OWN + match.point, vocabulary.WEIGHTS["kind"])
            self._vote(match.point, match.name, votes, 2)
        self.of_category = {
            category: tally.most_common(1)[0][0] for category, tally in votes.items()
        } | self.of_category

    def _learn_label(self, point: str, label: str, votes: dict[str, Counter[str]]) -> None:
        for department in departments_named(label):
            self.of_department[department][point] += 3
        for part in filter(words_of, (label, *_LISTED.split(label))):
            usual = vocabulary.terms().get(words_of(part))
            self.terms[words_of(part)] = Term(
                _OWN + point, usual.weight if usual else vocabulary.WEIGHTS["kind"]
            )
            self._vote(point, part, votes, 1)

    def _vote(self, point: str, name: str, votes: dict[str, Counter[str]], weight: int) -> None:
        for clue in (clue for clue in clues(name)[:1] if clue.meaning != NO_SHELF):
            votes[clue.meaning][point] += weight
            self.of_department[departments()[clue.meaning]][point] += 1

    def suggestion(self, name: str, department: str) -> Suggestion | None:
        if department and (own := self.by_name.get(fold(department))):
            return Suggestion(own, True)
        named = departments_named(department)

        def score(clue: Clue) -> float:
            return clue.score + _IN_THE_DEPARTMENT * (departments().get(clue.meaning) in named)

        found = sorted(clues(name, self.terms, is_frozen="frozen" in named), key=score, reverse=True)
        for best in found:
            if (place := self._place(best.meaning)) is not None:
                rivals = [score(clue) for clue in found if self._place(clue.meaning) != place]
                leads = score(best) - max(rivals, default=0.0) >= _CLEAR_LEAD
                agrees = not named or departments().get(best.meaning, min(named)) in named
                is_doubtful = best.is_guess or any(_contradicts(other, best) for other in found)
                return Suggestion(place.point, place.is_sure and leads and agrees and not is_doubtful)
        by_department = self.suggestion(department, "") if department else None
        return by_department._replace(is_sure=False) if by_department else self._somewhere_in(named)

    def _place(self, meaning: str) -> Suggestion | None:
        if meaning == NO_SHELF or meaning.startswith(_OWN):
            return Suggestion(meaning.removeprefix(_OWN), meaning != NO_SHELF)
        if meaning in self.of_category:
            return Suggestion(self.of_category[meaning], True)
        return self._somewhere_in(frozenset([departments()[meaning]]))

    def _somewhere_in(self, named: frozenset[str]) -> Suggestion | None:
        tally = sum((self.of_department.get(name, Counter()) for name in sorted(named)), Counter[str]())
        return Suggestion(tally.most_common(1)[0][0], False) if tally else None


def _contradicts(other: Clue, best: Clue) -> bool:
    """Where it names another department, and either ends the name or is not of food."""
    own, others = (departments().get(clue.meaning) for clue in (best, other))
    return bool(own and others) and own != others and (other.is_last or others in _NOT_FOOD)


@lru_cache(maxsize=4)
def suggestions(history: History, store: Store, matches: tuple[Match, ...]) -> dict[str, Suggestion]:
    """For every unmatched name that gives any clue, the largest first."""
    unmatched = coverage(history, store, matches).unmatched
    if not unmatched:
        return {}
    shelves, department_of = (
        _Shelves(store, matches),
        dict(zip(history.names, history.departments, strict=False)),
    )
    found = {name: shelves.suggestion(name, department_of.get(name, "")) for name in unmatched}
    return {name: suggestion for name, suggestion in found.items() if suggestion}
