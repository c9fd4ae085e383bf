import io
import os
import shutil
import subprocess

import openpyxl
import pytest

from storefill import Scenario
from storefill.decisions.decision import appraise
from storefill.reports.workbook import workbook
from storefill.running.runner import Runner

BASE = Scenario(name="=1+1").replace(
    {"orders.use": ["4"], "simulation": {"replications": 5, "effort": "quick"}}
)
CHANGES = [
    {},
    {"wage_growth": 0.04, "years": 11, "cobot_life_years": 4, "resale_share": 0.15, "discount_rate": 0.07},
    {"credit_per_item": 1.0},
    {"hourly_wage": 12.0, "cobot_life_years": 9},
]


@pytest.mark.skipif(not (shutil.which("soffice") or os.environ.get("CI")), reason="needs LibreOffice")
def test_inputs_changed_in_the_workbook_recalculate_to_the_cent(tmp_path):
    data = workbook(appraise(BASE, Runner.local()))
    for number, change in enumerate(CHANGES):
        book = openpyxl.load_workbook(io.BytesIO(data))
        for _, value, name in book["Inputs"].iter_rows():
            value.value = change.get(name.value, value.value)
        book.save(tmp_path / f"{number}.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    convert = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", tmp_path / "out"]
    subprocess.run([*convert, *tmp_path.glob("*.xlsx")], check=True, capture_output=True)

    for number, change in enumerate(CHANGES):
        appraisal = appraise(BASE.replace({"economics": change}), Runner.local())
        rows = list(
            openpyxl.load_workbook(tmp_path / "out" / f"{number}.xlsx", data_only=True)["Summary"].values
        )
        assert rows[0][0] == "=1+1"
        for offer, (_, *figures) in zip((appraisal.subscription, appraisal.purchase), rows[-2:], strict=True):
            assert figures[:3] == pytest.approx([offer.upfront, offer.savings[1], offer.npv], abs=0.005)
            paybacks = [
                years or "never pays back" for years in (offer.payback_years, offer.discounted_payback_years)
            ]
            assert figures[3:] == pytest.approx([offer.irr or "no IRR", *paybacks], abs=1e-6)
