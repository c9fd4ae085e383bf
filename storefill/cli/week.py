"""`storefill week`."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Literal

import typer

from storefill.advice.unknowns import likely
from storefill.cli import batch, common
from storefill.cli.recommend import Target, answer_of, share_option
from storefill.errors import InputError
from storefill.files import csv_bytes, write_file
from storefill.importers.rotas import read_rota
from storefill.importers.tables.sheet import File
from storefill.reports.rota import as_file
from storefill.running.runner import Runner
from storefill.scenario import Scenario, starting
from storefill.scenario.operations import Effort
from storefill.scenario.shift import Shift
from storefill.text import as_given, hours, pick_log, rota
from storefill.text import week as text
from storefill.week.outcome import Outcome
from storefill.week.request import WeekRequest, tried_summary
from storefill.week.summary import first_weeks_picks


@dataclass(frozen=True)
class _Files:
    picks: Path | None
    shifts: Path | None

    def check(self, scenarios: int) -> None:
        for option, path in (("--picks", self.picks), ("--shifts", self.shifts)):
            if path and scenarios > 1:
                raise InputError(f"{option} writes the week of one scenario. Give just one.")
            if path and not path.parent.is_dir():
                raise InputError(f"{option} {path}: there is no such folder. Make it, or choose another.")

    def write(self, scenario: Scenario, picked: Outcome, rostered: list[Outcome]) -> None:
        if self.picks:
            write_file(self.picks, csv_bytes(first_weeks_picks(picked, scenario.store.ids), for_excel=False))
        if self.shifts:
            write_file(self.shifts, as_file(rostered, scenario, self.shifts.suffix))


def _searched(scenario: Scenario, request: WeekRequest, files: _Files, runner: Runner) -> batch.Answer:
    found = request.search(scenario, runner)
    files.write(scenario, found.outcomes[0], found.outcomes)
    notes = [as_given.NO_ADVICE, f"{as_given.fitted_note(found)} {pick_log.evidence(scenario)}".strip()]
    notes += filter(None, [text.off_target(found)])
    notes += [
        f"Hours a week, {text.side_name(one).lower()}: {hours.in_a_line(one)}." for one in found.outcomes
    ]
    return answer_of(found, {}, [*notes, *(f"\n{rota.by_day(one)}" for one in found.outcomes)])


def _tried(scenario: Scenario, request: WeekRequest, files: _Files, runner: Runner) -> batch.Answer:
    found = request.trial(scenario, runner)
    outcome, summary = found.yours, tried_summary(scenario, found)
    files.write(scenario, outcome, [outcome])
    lines = [text.tried(outcome, scenario)]
    if request.own_shifts:
        table = rota.side_by_side(found, scenario).to_string(index=False)
        lines = [
            rota.verdict(found, scenario),
            *rota.when_they_differ(found, scenario.week.target),
            "",
            table,
            "",
        ]
        lines += [f"Your shifts. {rota.by_day(outcome)}", ""]
    lines += [text.lateness(outcome), ""]
    lines.append(f"Pickers' hours a week: {hours.in_a_line(outcome) or 'none'}")
    lines += [
        f"{label}: {value} ({small_print})" for label, value, small_print in text.workday(outcome, scenario)
    ]
    return batch.Answer(summary, [summary["tried"]], "\n".join(lines))


def _shifts_in(path: Path | None, roles: list[str], cobots: int) -> tuple[Shift, ...] | None:
    if path is None:
        if roles:
            raise InputError("--role chooses shifts from a rota. Give that with --roster.")
        return None
    found = read_rota(File.at(path), roles, cobots)
    typer.echo(" ".join([f"{path.name}: {rota.counted(found.shifts)}.", *found.notes]), err=True)
    return found.shifts


def run(
    scenarios: batch.ScenarioFiles = None,
    orders: Annotated[
        float | None, typer.Option(help="Online orders a week, in the typical pattern.")
    ] = None,
    target: Target = None,
    dispatch: Annotated[
        Literal["continuous", "waves"] | None, typer.Option(help="How orders are picked.")
    ] = None,
    cautious: common.Cautious = False,
    at_likely: Annotated[
        bool,
        typer.Option("--likely", help="Take what is not entered at its likely value, as the advice does."),
    ] = False,
    cobots: Annotated[int | None, typer.Option(help="Use this number of cobots, and try no other.")] = None,
    pickers: Annotated[
        int | None, typer.Option(help="Simulate this many pickers all day, with no search.")
    ] = None,
    own_shifts: Annotated[
        bool, typer.Option("--own-shifts", help="Simulate the scenario's week.own_shifts, with no search.")
    ] = False,
    roster: Annotated[
        Path | None,
        typer.Option(help="Try a rota from a spreadsheet or CSV, against the cheapest one found."),
    ] = None,
    role: Annotated[
        list[str] | None,
        typer.Option(help="The job or section in that rota whose shifts count. May be repeated."),
    ] = None,
    weeks: Annotated[int | None, typer.Option(help="Weeks to simulate; for a search, the fewest.")] = None,
    picks: Annotated[Path | None, typer.Option(help="Write the first week's items as CSV.")] = None,
    shifts: Annotated[
        Path | None,
        typer.Option(help="Write the shifts: a page to print (.html), a workbook (.xlsx) or CSV."),
    ] = None,
    seed: common.Seed = None,
    effort: Annotated[Effort | None, typer.Option(help="Each step up doubles the weeks simulated.")] = None,
    no_cache: common.NoCache = False,
    threads: common.Threads = None,
    scheduler: batch.Scheduler = None,
    out: batch.Out = None,
    as_json: common.AsJson = False,
) -> None:
    request, files = WeekRequest(cobots, pickers, own_shifts or bool(roster), weeks), _Files(picks, shifts)
    files.check(len(set(scenarios or [])))
    changes = {
        "week.own_shifts": _shifts_in(roster, role or [], cobots or 0),
        "week.orders": orders,
        "week.source": None if orders is None else "shape",
        "week.target": share_option("--target", target),
        "week.dispatch": dispatch,
        "decision.effort": effort,
        "simulation.seed": seed,
    }

    def answered(scenario: Scenario, runner: Runner) -> batch.Answer:
        scenario = starting.cautious(scenario) if cautious else scenario
        scenario = likely(scenario) if at_likely else scenario
        if request.is_search:
            return _searched(scenario, request, files, runner)
        return _tried(scenario, request, files, runner)

    batch.run(scenarios, changes, answered, batch.Options(no_cache, threads, scheduler, out, as_json))
