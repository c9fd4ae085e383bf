import io
import os
import shutil
import subprocess
from dataclasses import replace

import openpyxl
import pytest

from storefill import Scenario
from storefill.decisions.decision import appraise
from storefill.economics.cashflow import offers
from storefill.reports.workbook import workbook
from storefill.running.runner import Runner
from tests.economics.test_tax import NPVS_WITH_TAX, WITH_TAX

BASE = Scenario(name="=1+1").replace(
    {"orders.use": ["4"], "simulation": {"replications": 5, "effort": "quick"}}
)
CHANGES = [
    {},
    {"wage_growth": 0.04, "years": 11, "cobot_life_years": 4, "resale_share": 0.15, "discount_rate": 0.07},
    {"credit_per_item": 1.0},
    {"hourly_wage": 12.0, "cobot_life_years": 9},
    {"tax_rate": 0.25, "depreciation_years": 4, "lost_margin_per_year": 10_000},
    {"tax_rate": 0.3, "depreciation_years": 7, "years": 9, "cobot_life_years": 4, "resale_share": 0.2},
    {"tax_rate": 0.21, "depreciation_years": 2, "cobot_life_years": 3},
]
needs_libreoffice = pytest.mark.skipif(
    not (shutil.which("soffice") or os.environ.get("CI")), reason="needs LibreOffice"
)


def recalculated(folder):
    """The Summary sheet of each workbook in the folder, by its name."""
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    convert = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    subprocess.run([*convert, *folder.glob("*.xlsx")], check=True, capture_output=True)
    return {
        path.stem: list(openpyxl.load_workbook(path, data_only=True)["Summary"].values)
        for path in (folder / "out").iterdir()
    }


@needs_libreoffice
def test_the_hand_worked_case_with_tax_holds_in_the_workbook(tmp_path):
    appraisal = replace(appraise(BASE, Runner.local()), offers=offers(*WITH_TAX))
    (tmp_path / "tax.xlsx").write_bytes(workbook(appraisal))
    npvs = {name.lower(): npv for name, _, _, npv, *_ in recalculated(tmp_path)["tax"][-2:]}
    assert npvs == pytest.approx(NPVS_WITH_TAX, abs=0.005)


@needs_libreoffice
def test_inputs_changed_in_the_workbook_recalculate_to_the_cent(tmp_path):
    data = workbook(appraise(BASE, Runner.local()))
    for number, change in enumerate(CHANGES):
        book = openpyxl.load_workbook(io.BytesIO(data))
        for _, value, name in book["Inputs"].iter_rows():
            value.value = change.get(name.value, value.value)
        book.save(tmp_path / f"{number}.xlsx")
    summaries = recalculated(tmp_path)

    for number, change in enumerate(CHANGES):
        appraisal = appraise(BASE.replace({"economics": change}), Runner.local())
        rows = summaries[str(number)]
        assert rows[0][0] == "=1+1"
        for offer, (_, *figures) in zip((appraisal.subscription, appraisal.purchase), rows[-2:], strict=True):
            assert figures[:3] == pytest.approx([offer.upfront, offer.savings[1], offer.npv], abs=0.005)
            paybacks = [
                years or "never pays back" for years in (offer.payback_years, offer.discounted_payback_years)
            ]
            assert figures[3:] == pytest.approx([offer.irr or "no IRR", *paybacks], abs=1e-6)
