"""The example's hours and NPV as the target, the volume and the participation change. It draws docs/sweeps.png."""

import plotly.graph_objects as go
from plotly.subplots import make_subplots

from benchmarks.measuring import print_table
from storefill import Scenario, plan_week
from storefill.charts import style
from tests.browser.harness import chromium
from tests.support import ROOT

SWEEPS = {
    ("week.target", "Orders ready on time", ".0%"): [step / 100 for step in range(90, 100)],
    ("week.orders", "Online orders a week", ","): list(range(500, 5001, 500)),
    ("shoppers.participation", "Shoppers who help", ".0%"): [0.05, *(step / 10 for step in range(1, 10))],
}

chart = make_subplots(2, len(SWEEPS), shared_xaxes=True, vertical_spacing=0.05)
for column, ((path, title, form), values) in enumerate(SWEEPS.items(), start=1):
    found = [plan_week(Scenario().replace({path: value})) for value in values]
    ours, alone = ([one[side] for one in found] for side in ("with_cobots", "pickers_only"))
    print_table(
        [title, "Hours alone", "On time", "Cobots", "Hours with them", "On time", "NPV", "Interval"],
        (
            [
                value,
                a["picker_hours"],
                100 * a["on_time"],
                c["cobots"],
                c["picker_hours"],
                100 * c["on_time"],
                round(c["npv"]),
                c["npv_ci"],
            ]
            for value, a, c in zip(values, alone, ours, strict=True)
        ),
    )
    for name, side, colour in (
        ("Pickers only", alone, style.PICKER),
        ("With the number of cobots shown", ours, style.COBOT),
    ):
        line = go.Scatter(name=name, x=values, y=[one["picker_hours"] for one in side], line_color=colour)
        line.update(
            mode="lines+markers+text",
            text=[one["cobots"] or "" for one in side],
            textposition="bottom center",
        )
        chart.add_trace(line.update(showlegend=column == 1), 1, column)
    above, below = ([abs(one["npv_ci"][end] - one["npv"]) for one in ours] for end in (1, 0))
    npv = go.Scatter(x=values, y=[one["npv"] for one in ours], error_y={"array": above, "arrayminus": below})
    chart.add_trace(npv.update(line_color=style.WORK, showlegend=False), 2, column)
    chart.update_xaxes(title=title, tickformat=form, row=2, col=column)

chart.update_yaxes(rangemode="tozero").update_yaxes(tickformat="$~s", zerolinecolor=style.NEUTRAL, row=2)
chart.update_yaxes(title="Picker hours a week", row=1, col=1).update_yaxes(
    title="NPV of the best cobots", row=2, col=1
)
chart.update_layout(template="plotly_white", width=1100, height=560, margin={"t": 30, "r": 20, "b": 50})
chart.update_layout(legend={"orientation": "h", "y": 1.08})
with chromium() as browser:
    page = browser.new_page()
    page.set_content(chart.to_html(config={"staticPlot": True}))
    page.locator(".js-plotly-plot").screenshot(path=ROOT / "docs" / "sweeps.png")
