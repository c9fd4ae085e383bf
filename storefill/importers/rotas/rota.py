"""One week of the pickers' shifts, from a rota in either layout."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from xlsxwriter.utility import xl_col_to_name

from storefill.errors import InputError
from storefill.importers.rotas.entries import PICKING, Doubt, Entry, Findings
from storefill.importers.rotas.grid import read_grid
from storefill.importers.rotas.listing import read_listing, role_for_cobots
from storefill.importers.tables.sheet import File, Sheet
from storefill.scenario import limits
from storefill.scenario.shift import Shift
from storefill.spelling import fold

_MOST_ROWS, _NAMED_CELLS = 20_000, 6
NO_ROLE = "no role"


class Rota(NamedTuple):
    shifts: tuple[Shift, ...]
    roles: list[str]  # all that the file has
    chosen: list[str]
    notes: list[str]  # on how it was read


class RoleNeededError(InputError):
    def __init__(self, message: str, roles: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.roles = list(roles)


def read_rota(file: File, roles: Sequence[str] = (), cobots: int = 0) -> Rota:
    """`roles` are the jobs, areas or sections whose shifts count. Of our own download, those for `cobots` do."""
    sheet, found = _first_rota(Sheet(file))
    entries = [entry._replace(role=entry.role or NO_ROLE) for entry in found.entries]
    counts = Counter(entry.role for entry in entries)
    chosen = _chosen(file.name, list(counts), roles, cobots)
    others = [role for role in counts if role not in chosen]
    if doubts := [doubt for doubt in found.doubts if doubt.role not in others]:
        raise _unclear(sheet, doubts)
    shifts, weeks_note = _one_week([entry for entry in entries if entry.role in chosen])
    if len(shifts) > 7 * limits.CREW:
        raise InputError(
            f"{file.name} has over {7 * limits.CREW:,} shifts in a week. Keep only the pickers'."
        )
    notes = [sheet.tabs_note, weeks_note]
    if others:
        left_out = ", ".join(f"{role} ({counts[role]})" for role in others)
        notes.append(f"Counted: {', '.join(chosen)}. Left out: {left_out}.")
    if found.has_unsure_times:
        notes.append("Times without am or pm were read as daytime, so that 9-5 is 9:00 to 17:00.")
    return Rota(shifts, list(counts), chosen, list(filter(None, notes)))


def _first_rota(book: Sheet) -> tuple[Sheet, Findings]:
    """The first sheet that has any shifts, or anything that might be one."""
    for sheet in [book.choosing([tab.name]) for tab in book.book.tabs] or [book]:
        if len(rows := list(islice(sheet.rows(), _MOST_ROWS + 1))) > _MOST_ROWS:
            raise InputError(f"{book.name} has over {_MOST_ROWS:,} rows. Export one week of one store.")
        found = read_grid(rows) or read_listing(rows)
        if found and (found.entries or found.doubts):
            return sheet, found
    raise InputError(
        f"No shifts were found in {book.name}. It needs a row for each shift, under headings like Day, Start and End; "
        "or a row for each person, under the days of the week."
    )


def _chosen(name: str, roles: list[str], wanted: Sequence[str], cobots: int) -> list[str]:
    if roles in ([], [NO_ROLE]) or (len(roles) == 1 and not wanted):
        return roles
    listed = f"Its roles: {', '.join(roles)}."
    if not wanted:
        ours = [role for role in roles if role == role_for_cobots(cobots)]
        if len(likely := ours or list(filter(PICKING.search, roles))) == 1:
            return likely
        raise RoleNeededError(f"Say whose shifts in {name} are the pickers' (--role). {listed}", roles)
    chosen = []
    for text in wanted:
        exact = [role for role in roles if role == fold(text)]
        if len(matches := exact or [role for role in roles if fold(text) in role]) != 1:
            raise RoleNeededError(
                f"{name} has {'several roles like' if matches else 'no role'} '{text}'. {listed}", roles
            )
        chosen += matches
    return list(dict.fromkeys(chosen))


def _unclear(sheet: Sheet, doubts: list[Doubt]) -> InputError:
    firsts = list({doubt.text: doubt for doubt in reversed(doubts)}.values())
    firsts.sort()
    cells = [
        f"'{doubt.text[:40]}' (row {sheet.locate(doubt.line)[0]}, column {xl_col_to_name(doubt.column)})"
        for doubt in firsts[:_NAMED_CELLS]
    ]
    more = f" and {len(firsts) - _NAMED_CELLS} more" if len(firsts) > _NAMED_CELLS else ""
    return InputError(
        f"{sheet.name}: no shift can be read from {', '.join(cells)}{more}. Write each shift's start and "
        "end on the 24-hour clock, like 6:00-14:00, or 'off' where there is none."
    )


def _one_week(entries: list[Entry]) -> tuple[tuple[Shift, ...], str]:
    """The first of the weeks with shifts on the most days, and a note where there are several."""
    by_week = defaultdict(list)
    for entry in sorted(entries):
        shift = {"day": entry.day, "start_h": entry.start_h, "end_h": entry.end_h}
        by_week[entry.week].append(Shift.checked(shift, "A shift of the rota"))
    weeks = list(by_week.values())
    week = max(weeks, key=lambda shifts: len({shift.day for shift in shifts}))
    if len(weeks) == 1:
        return tuple(week), ""
    if all(other == week for other in weeks):
        return tuple(week), f"Its {len(weeks)} weeks have the same shifts, and count as one."
    return tuple(week), f"Its {len(weeks)} weeks differ. Only week {weeks.index(week) + 1} was read."
