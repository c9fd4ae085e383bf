import io
import os
import shutil
import subprocess
from dataclasses import replace

import openpyxl
import pytest

from storefill import Scenario
from storefill.advice.basis import appraise
from storefill.advice.options.plan import plan_for
from storefill.advice.rule import advise
from storefill.economics.cashflow import offers
from storefill.reports.brief import at_constant_load, of_advice
from storefill.reports.workbook import workbook
from storefill.running.runner import Runner
from storefill.scenario.differences import with_terms
from storefill.scenario.editing import entered
from storefill.text.financing import NAMES
from tests.advice.stores import TINY
from tests.economics.test_tax import NPVS_WITH_TAX, WITH_TAX

BASE = Scenario(name="=1+1").replace(
    {"orders.use": ["4"], "economics.years": 11, "simulation": {"replications": 5, "effort": "quick"}}
)
CHANGES = [
    {},
    {"wage_growth": 0.04, "years": 11, "cobot_life_years": 4, "resale_share": 0.15, "discount_rate": 0.07},
    {"credit_per_item": 1.0, "years": 5},
    {"hourly_wage": 12.0, "cobot_life_years": 9},
    {"tax_rate": 0.25, "depreciation_years": 4, "lost_margin_per_year": 10_000},
    {"tax_rate": 0.3, "depreciation_years": 7, "years": 9, "cobot_life_years": 4, "resale_share": 0.2},
    {"tax_rate": 0.21, "depreciation_years": 2, "cobot_life_years": 3},
]
needs_libreoffice = pytest.mark.skipif(
    not (shutil.which("soffice") or os.environ.get("CI")), reason="needs LibreOffice"
)


@pytest.fixture(autouse=True)
def shared_results(home, shared_home, monkeypatch):
    monkeypatch.setenv("STOREFILL_HOME", str(shared_home))


def recalculated(folder):
    """Each workbook in the folder, by its name. Its stored values are dropped first, or they would be trusted."""
    for path in folder.glob("*.xlsx"):
        openpyxl.load_workbook(path).save(path)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    convert = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    subprocess.run([*convert, *folder.glob("*.xlsx")], check=True, capture_output=True)
    return {path.stem: values(path) for path in (folder / "out").iterdir()}


def values(file):
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(file, data_only=True)}


def brief_of(scenario):
    return at_constant_load(appraise(scenario, Runner.local()), Runner.local())


def book_of(scenario):
    return workbook(brief_of(scenario))


@needs_libreoffice
def test_stored_values_equal_the_recalculation_and_the_hand_worked_case_with_tax(tmp_path):
    books = {str(n): book_of(BASE.replace({"economics": change})) for n, change in enumerate(CHANGES)}
    books["rented"] = book_of(BASE.replace({"economics.offered": "subscription", "economics.years": 1}))
    taxed = {offer.financing.capitalize(): offer for offer in offers(*WITH_TAX)}
    books["tax"] = workbook(replace(brief_of(BASE), offers=taxed))
    prices = {
        "tax_rate": 0.25,
        "late_order_cost": 4,
        "cobot_life_years": 3,
        "peak_weeks": 4,
        "peak_volume": 1.4,
    }
    for way in ("subscription", "purchase"):
        advice = advise(TINY.replace({"economics": prices | {"offered": way}}), Runner.local())
        books[f"advice {way}"] = workbook(of_advice(advice, Runner.local()))
    for name, data in books.items():
        (tmp_path / f"{name}.xlsx").write_bytes(data)
    again = recalculated(tmp_path)

    for name, data in books.items():
        for sheet, rows in values(io.BytesIO(data)).items():
            assert len(rows) == len(again[name][sheet])
            for stored, calculated in zip(rows, again[name][sheet], strict=True):
                assert stored == pytest.approx(calculated, abs=0.005), (name, sheet)
    npvs = {name.lower(): npv for name, _, _, npv, *_ in again["tax"]["Summary"][-2:]}
    assert npvs == pytest.approx(NPVS_WITH_TAX, abs=0.005)
    assert "Purchase" not in again["rented"]
    assert again["rented"]["Subscription"][0] == ("Year (0 is now)", 0, 1)


@needs_libreoffice
def test_inputs_changed_in_the_workbook_recalculate_to_the_cent(tmp_path):
    data = book_of(BASE)
    for number, change in enumerate(CHANGES):
        book = openpyxl.load_workbook(io.BytesIO(data))
        for _, value, name in book["Inputs"].iter_rows():
            value.value = change.get(name.value, value.value)
        book.save(tmp_path / f"{number}.xlsx")
    summaries = recalculated(tmp_path)

    for number, change in enumerate(CHANGES):
        appraisal = appraise(BASE.replace({"economics": {"years": 11} | change}), Runner.local())
        rows = summaries[str(number)]["Summary"]
        assert rows[0][0] == "=1+1"
        for name, *figures in rows[-2:]:
            offer = getattr(appraisal, name.lower())
            assert figures[:3] == pytest.approx([offer.upfront, offer.savings[1], offer.npv], abs=0.005)
            paybacks = [
                years or "never pays back" for years in (offer.payback_years, offer.discounted_payback_years)
            ]
            assert figures[3:] == pytest.approx([offer.irr or "no IRR", *paybacks], abs=1e-6)


@needs_libreoffice
def test_the_three_cases_are_the_advices_figures_and_each_follows_its_own_inputs(tmp_path):
    advice = advise(TINY, Runner.local())
    book = openpyxl.load_workbook(io.BytesIO(workbook(of_advice(advice, Runner.local()))))
    [row] = [row for row in book["Inputs"].iter_rows() if row[4].value == "deployment_cost"]
    row[3].value += 1000
    book.save(tmp_path / "changed.xlsx")
    summary = recalculated(tmp_path)["changed"]["Summary"]
    npvs = {name: npv for name, _, _, npv, *_ in summary[-3:]}
    ways = {name: npv for name, _, _, npv, *_ in summary if name in ("Subscribing", "Buying")}
    assert ways == pytest.approx({NAMES[way]: offer.npv for way, offer in advice.offers.items()}, abs=0.01)
    low, high = advice.npv_range
    expected = {"Low": low, "Likely": advice.expected_npv, "High": high - 1000}
    assert npvs == pytest.approx(expected, abs=0.004 * (high - low))


def changed_inputs(data):
    """For each input of a workbook in turn: its name, its new value, and the workbook with that in every case."""
    for at, row in enumerate(
        openpyxl.load_workbook(io.BytesIO(data))["Inputs"].iter_rows(min_row=2), start=2
    ):
        name, value = row[-1].value, row[1].value
        if str(value).startswith("="):
            continue
        new = (
            2
            if value is None
            else value - 1
            if isinstance(value, int) and 1 < value < 50
            else 1.5 * value + 0.05
        )
        book = openpyxl.load_workbook(io.BytesIO(data))
        for cell in book["Inputs"][at][1:-1]:
            cell.value = new if cell.column == 2 or cell.value is not None else None
        yield name, new, book


@needs_libreoffice
@pytest.mark.parametrize(
    "own", [{"offered": "subscription", "benefits_share": 0.2}, {"offered": "purchase", "resale_share": 0.2}]
)
def test_with_each_input_changed_in_turn_the_workbook_agrees_with_the_product(own, tmp_path):
    prices = {
        "tax_rate": 0.25,
        "late_order_cost": 4,
        "quoted_cobots": 2,
        "hourly_wage": 20.5,
        "peak_weeks": 4,
        "peak_volume": 1.4,
    }
    scenario = TINY.replace({"economics": prices | own, "week.orders": 400})
    scenario = with_terms(scenario, "software", {"upfront": 900, "per_month": 15})
    brief = of_advice(advise(scenario, Runner.local()), Runner.local())
    changes = {}
    for name, value, book in changed_inputs(workbook(brief)):
        changes[name] = value
        book.save(tmp_path / f"{name}.xlsx")
    assert {"years", "cobots", "credit_per_item", "late_order_cost"} <= changes.keys() and len(changes) >= 16

    for name, sheets in recalculated(tmp_path).items():
        rows = {row[0]: row[1:] for row in sheets["Summary"]}
        if name == "cobots":  # the product would simulate other hours
            likely = brief.offers["Likely"]
            npv, step = replace(likely, workload=replace(likely.workload, cobots=1)).npv, brief.plan.steps[0]
        else:
            changed = entered(scenario, {f"economics.{name}": changes[name]})
            changed = (
                changed.replace({"economics.hourly_benefits": 2.8})
                if name == "hourly_wage" and "benefits_share" not in own
                else changed
            )
            advice = advise(changed, Runner.local())
            npv, step = advice.expected_npv, plan_for(changed, Runner.local()).steps[0]
        assert rows["Likely"][2] == pytest.approx(npv, abs=0.01), name
        assert rows["1. Picking software"][1:3] == pytest.approx([step.saving.worth, step.npv], abs=0.02), (
            name
        )


@needs_libreoffice
def test_a_steps_price_can_be_typed_into_the_workbook(tmp_path):
    scenario = TINY.replace({"week.orders": 400, "economics.tax_rate": 0.2})
    book = openpyxl.load_workbook(
        io.BytesIO(workbook(of_advice(advise(scenario, Runner.local()), Runner.local())))
    )
    book.save(tmp_path / "lead.xlsx")
    book["Plan"]["B3"], book["Plan"]["B4"] = 900, 15
    book.save(tmp_path / "priced.xlsx")
    npvs = {
        name: next(row[3] for row in sheets["Summary"] if row[0] == "1. Picking software")
        for name, sheets in recalculated(tmp_path).items()
    }
    step = plan_for(
        with_terms(scenario, "software", {"upfront": 900, "per_month": 15}), Runner.local()
    ).steps[0]
    # The wage is unknown here, and the workbook has its mean.
    assert npvs == {"lead": "No price yet", "priced": pytest.approx(step.npv, abs=0.002 * step.saving.worth)}
