"""The paper's nine questions (section 6), answered for a scenario beside what the paper found."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import plotly.graph_objects as go

from storefill.charts import fleets as fleet_charts
from storefill.charts import money
from storefill.charts import policies as charts
from storefill.demand import waves_of
from storefill.economics.recommendation import Recommendation
from storefill.errors import InputError
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.scenario.operations import LOOKAHEAD, POLICIES
from storefill.study import fleets
from storefill.study.case import Case
from storefill.study.choices import STAGES, Stopwatch, effect
from storefill.study.pricing import recommend
from storefill.study.result import Result
from storefill.study.simulation import compare, over_participation
from storefill.text import constant_load, pricing, sentences, words

Results = Mapping[str, Result]
_ROUTES = {"Busy shelves first": "R", "Shortest walk": "T"}


@dataclass(frozen=True)
class Finding:
    question: str
    answer: str
    paper: str
    agrees: bool
    chart: go.Figure | None


def findings(scenario: Scenario, runner: Runner) -> list[Finding]:
    if not scenario.fleet.cobots or not any(wave.total_items for wave in waves_of(scenario)):
        raise InputError("These questions are about cobots at work. Set at least one cobot, and some orders.")
    results, found = compare(scenario, POLICIES, runner), recommend(scenario, runner)
    return [
        _dynamic(results), _abandoning(results), _single(results), _sharing(results["RAS"]),
        _participation(over_participation(scenario, ["RAS"], runner)["RAS"]), _time(scenario, runner), _best(results),
        _cobots_for_a_picker(found, runner), _viability(found),
    ]  # fmt: skip


def _by_routes(results: Results, letters: str, instead: str) -> go.Figure:
    return charts.effects({name: effect(results, letters, instead, among) for name, among in _ROUTES.items()})


def _dynamic(results: Results) -> Finding:
    gain = effect(results, "SM", "Z")
    return Finding(
        "Does it help to rebalance the routes during a wave?",
        f"Rebalancing against fixed routes: {words.difference(gain)}.",
        "It always helped, by 5.1 points on average.",
        gain.is_clear and gain.mean > 0,
        _by_routes(results, "SM", "Z"),
    )


def _abandoning(results: Results) -> Finding:
    ranked, short = (effect(results, "A", "N", among) for among in _ROUTES.values())
    return Finding(
        "Should a cobot give up on a long wait?",
        f"Giving up, when busy shelves come first: {words.difference(ranked)}. "
        f"On the shortest walk: {words.difference(short)}.",
        "Next to nothing when busy shelves come first; up to 1 point on the shortest walk.",
        abs(ranked.mean) < 0.005 and short.high > 0 and short.low < 0.02,
        _by_routes(results, "A", "N"),
    )


def _single(results: Results) -> Finding:
    ranked, short = (effect(results, "S", "M", among) for among in _ROUTES.values())
    return Finding(
        "Move one stop at a time, or many?",
        f"One against many, when busy shelves come first: {words.difference(ranked)}. "
        f"On the shortest walk: {words.difference(short)}.",
        "One was 1.3 points better when busy shelves come first; on the shortest walk many were as good or better.",
        ranked.low > 0 and short.low <= 0,
        _by_routes(results, "S", "M"),
    )


def _sharing(result: Result) -> Finding:
    items, points = result.cobot_item_share, result.cobot_point_share
    return Finding(
        "How is the work shared?",
        f"Under the study's policy, cobots carry {words.with_margin(items)} of the items, "
        f"from {words.with_margin(points)} of the shelves.",
        "Three cobots beside one picker carried about 60% of the items, from about 40% of the shelves.",
        abs(items.mean - 0.6) <= 0.1 and items.mean > points.mean,
        charts.shares({"Items": items.mean, "Shelves": points.mean}),
    )


def _participation(results: Sequence[Result]) -> Finding:
    by_level = {result.scenario.shoppers.participation: result for result in results}
    gain = by_level[0.91].versus(by_level[0.52])
    return Finding(
        "How much does it matter how many shoppers help?",
        f"Under the study's policy, 91% helping against 52%: {words.difference(gain)}. "
        f"With {min(by_level):.0%} helping, {words.with_margin(results[0].pick_rate)} of the items are picked.",
        "91% against 52% was 4.7 points better. Lower shares were not tried.",
        gain.low > 0,
        charts.by_participation({"RAS": results}, height=190),
    )


def _time(scenario: Scenario, runner: Runner) -> Finding:
    largest = max(waves_of(scenario), key=lambda wave: wave.total_items)
    [[seconds]] = runner.rows([Stopwatch(Case(scenario, largest))], [1])
    slowest = STAGES[seconds.argmax()].lower()
    return Finding(
        "Can the decisions be made fast enough?",
        f"For your largest wave the slowest step ({slowest}) takes {seconds.max():.2g} seconds on this computer.",
        "Yes: ordering the routes took up to 14 seconds, and every other step under one.",
        bool(seconds.max() < 14),
        charts.seconds(dict(zip(STAGES, seconds.tolist(), strict=True))),
    )


def _best(results: Results) -> Finding:
    published = {name: result for name, result in results.items() if name != LOOKAHEAD}
    best = next(iter(published.values()))
    shown = {LOOKAHEAD, best.policy, "RAS", "TNZ"}
    return Finding(
        "Which policy should the store use?",
        f"Of the study's twelve: {sentences.best_policy(published)} "
        f"Planning ahead against it: {words.difference(results[LOOKAHEAD].versus(best))}.",
        "Busy shelves first, skip long waits, rebalance one stop (RAS), at 92.8%. Planning ahead was not tried.",
        not best.versus(results["RAS"]).is_clear,
        charts.pick_rates({name: result for name, result in results.items() if name in shown}, short=True),
    )


def _cobots_for_a_picker(found: Recommendation, runner: Runner) -> Finding:
    scenario, alone, count = found.scenario, found.pickers_only, found.cobots_for_a_picker
    crew, most = (
        max(scenario.decision.fewest_pickers, alone.pickers - 1 if alone else 0),
        scenario.decision.most_cobots,
    )
    trials = fleets.try_all([fleets.with_fleet(scenario, cobots, crew) for cobots in range(most + 1)], runner)
    goal = pricing.target(scenario, is_week=False)
    if alone is None:
        answer = f"Pickers alone cannot get {goal}, so there is none to replace."
    elif count:
        answer = (
            f"{words.capital(words.fleet(count, crew))} get {goal}, as {words.fleet(0, alone.pickers)} do."
        )
    elif crew == alone.pickers:
        answer = f"None can: {words.fleet(0, crew)} is enough alone, and is the fewest that you allow."
    else:
        answer = f"Even {most} cobots cannot replace a picker and still get {goal}."
    paper = "Three cobots and one picker matched two pickers."
    return Finding(
        "How many cobots replace one picker?", answer, paper, count == 3, fleet_charts.by_cobots(trials)
    )


def _viability(found: Recommendation) -> Finding:
    appraisal = found.appraisal
    return Finding(
        "Do cobots pay, if every wave is this busy?",
        constant_load.headline(appraisal) if appraisal else pricing.verdict(found),
        "Yes, paying back in about one year on subscription and two if bought. Shoppers were paid nothing.",
        bool(found.best and found.best.cobots),
        money.cumulative_saving(appraisal.on_offer).update_layout(height=240, yaxis_title="Saved so far")
        if appraisal
        else None,
    )
