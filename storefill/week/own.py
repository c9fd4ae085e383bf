"""A crew or a roster of the user's own, simulated as it is."""

from storefill.errors import InputError
from storefill.running.runner import Runner
from storefill.scenario import Scenario, limits
from storefill.week.baseline import fitted, hours_beside_shifts
from storefill.week.outcome import Outcome, Weeks
from storefill.week.roster import Roster
from storefill.week.side import Side

_USUAL_WEEKS = 40


def try_crew(scenario: Scenario, cobots: int, pickers: int, weeks: int | None, runner: Runner) -> Outcome:
    """The pickers work all the hours of picking."""
    check_count("pickers", pickers)
    return _tried(scenario, cobots, Roster.of_crew(scenario.week, pickers), weeks, runner)


def try_shifts(scenario: Scenario, cobots: int, weeks: int | None, runner: Runner) -> Outcome:
    """The scenario's own shifts."""
    if not scenario.week.own_shifts:
        raise InputError(
            "The scenario has no shifts of its own. Type them on the Week page, or give week.own_shifts "
            "as in: own_shifts = [{day = 0, start_h = 8, end_h = 15.5}]"
        )
    return _tried(scenario, cobots, Roster.of_shifts(scenario.week, scenario.week.own_shifts), weeks, runner)


def check_count(name: str, count: int) -> None:
    if not 0 <= count <= limits.CREW:
        raise InputError(f"A week cannot have {count} {name}. Use 0 to {limits.CREW}.")


def check_weeks(weeks: int) -> None:
    if not 1 <= weeks <= limits.WEEKS:
        raise InputError(f"{weeks} weeks cannot be simulated. Use 1 to {limits.WEEKS:,}.")


def _tried(scenario: Scenario, cobots: int, roster: Roster, weeks: int | None, runner: Runner) -> Outcome:
    check_count("cobots", cobots)
    if weeks is not None:
        check_weeks(weeks)
    fit = fitted(scenario, runner)
    work = Weeks(Side.of(fit.store, cobots), roster)
    runner.progress.stage, runner.progress.unit = "Simulating your roster", " weeks"
    [rows] = runner.rows([work], [weeks or max(_USUAL_WEEKS, scenario.week.replications)])
    # What today's work leaves unexplained is still paid, unless these shifts take up those hours.
    left_h = min(fit.other_hours, (scenario.week.paid_hours or 0) - roster.hours)
    return Outcome(work.side, roster, rows, max(hours_beside_shifts(scenario), left_h))
