"""Reallocation S: the best single move, by trying them all."""

from storefill.engine.compiling import inner, kernel
from storefill.policies.published.reallocation import STAYS, Program

TIE_S = 1e-6


@inner
def beats(latest_s: float, added_s: float, best_latest_s: float, best_added_s: float) -> bool:
    """The latest finish first (27), then the sum of finishes (28)."""
    if latest_s < best_latest_s - TIE_S:
        return True
    return latest_s <= best_latest_s + TIE_S and added_s < best_added_s - TIE_S


@kernel
def move_one(program: Program) -> tuple[float, float]:
    """Return the new latest finish, and the change in the sum of finishes."""
    size = program.size[0]
    best_latest_s, best_added_s, best_offer, best_gap = size.latest_s, 0.0, 0, STAYS
    for i in range(size.offers):
        offer = program.offers[i]
        for j in range(size.gaps):
            receiver, adds_s = program.gaps[j].receiver, program.adds_s[i, j]
            latest_s = max(program.finish_s[receiver] + adds_s, program.finish_s[offer.giver] - offer.saves_s)
            if latest_s > best_latest_s + TIE_S:
                continue
            for k in range(len(program.finish_s)):
                if k not in (receiver, offer.giver):
                    latest_s = max(latest_s, program.finish_s[k])
            if beats(latest_s, adds_s - offer.saves_s, best_latest_s, best_added_s):
                best_latest_s, best_added_s, best_offer, best_gap = latest_s, adds_s - offer.saves_s, i, j
    program.offers[best_offer].gap = best_gap
    return best_latest_s, best_added_s
