"""Numbers and times of day as people type them into a field."""

import re
from collections.abc import Iterable

from storefill.errors import InputError

_NOT_KNOWN = ("", "?", "don't know", "dont know", "unknown")
_SIGNS = r"[$€£¥%]|\b(?:usd|eur|gbp|chf)\b|[.,]-$"
_TIME = re.compile(r"(\d\d?)(?:([:.,h])(\d\d?))? ?(?:([ap])\.?m\.?|h|uhr)?")


def _is_empty(text: str) -> bool:
    return text.strip().lower().replace("’", "'") in _NOT_KNOWN


def currency_in(texts: Iterable[str]) -> str | None:
    """The currency sign that these amounts carry, if they agree on one."""
    signs = set(re.findall("[$€£¥]", "".join(texts)))
    return signs.pop() if len(signs) == 1 else None


def read_number(text: str, label: str, currency: str = "") -> float | None:
    """The number in a text such as €40.000,00, 20% or 30 m. A unit must be a word of the label. Empty gives None."""
    if _is_empty(text):
        return None
    bare = text.strip().lower().removeprefix(currency.lower()).removesuffix(currency.lower())
    if (unit := re.search(r"[a-z]+$", bare)) and unit[0] in re.findall("[a-z]+", label.lower()):
        bare = bare.removesuffix(unit[0])
    digits = re.sub(r"[\s'’]", "", re.sub(_SIGNS, "", bare.strip())).replace("−", "-")
    if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", digits):
        thousands, decimal = digits.replace(".", ""), f"{float(digits):g}"
        raise InputError(
            f"“{label}” is '{text}': is that {thousands} or {decimal}? Type {thousands}, or {digits}0 for the other."
        )
    for grouping, mark in (",.", ".,"):
        if re.fullmatch(rf"-?[1-9]\d{{0,2}}(\{grouping}\d{{3}})+(\{mark}\d*)?", digits):
            digits = digits.replace(grouping, "")
            break
    digits = digits.replace(",", ".")
    if not re.fullmatch(r"-?(\d+\.?\d*|\.\d+)", digits):
        raise InputError(f"“{label}” is '{text}', which is no number. Type one, or leave it empty.")
    return float(digits)


def read_time(text: str, label: str) -> float | None:
    """The hours since midnight, from 7, 7:30, 7.30, 7.5, 0730 or 7:30 pm."""
    if _is_empty(text):
        return None
    clock = {"noon": "12", "midnight": "12am"}.get(text.strip().lower(), text.strip().lower())
    if not (parts := _TIME.fullmatch(re.sub(r"^(\d\d?)(\d\d)$", r"\1:\2", clock))):
        raise InputError(f"“{label}” is '{text}', which is no time of day. Type one like 7:30 or 22.")
    hour, mark, after, half = int(parts[1]), parts[2], parts[3] or "00", parts[4]
    minutes = float(after)
    if mark in (".", ",") and (len(after) == 1 or minutes >= 60):
        minutes = 60 * float(f".{after}")
    elif mark in (".", ",") and after in ("25", "50"):
        raise InputError(
            f"“{label}” is '{text}': is that {hour}:{after} or {hour}:{0.6 * minutes:.0f}? Type it with a colon."
        )
    if (len(after) == 1 and mark not in (".", ",")) or minutes >= 60 or (half and hour > 12):
        raise InputError(f"“{label}” is '{text}', which is no time of day. Type one like 7:30 or 22.")
    return (hour % 12 + 12 * (half == "p") if half else hour) + minutes / 60
