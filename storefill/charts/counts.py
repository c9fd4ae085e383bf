"""Each number of cobots against the picker hours that it needs, and its cost."""

import plotly.graph_objects as go
from plotly.subplots import make_subplots

from storefill.charts import style
from storefill.decisions.recommendation import Recommendation
from storefill.text.headlines import yearly_cost


def by_cobot_count(found: Recommendation) -> go.Figure:
    """The cheapest is drawn in full colour."""
    options, currency = (
        [one for one in found.options if one.meets] or found.options,
        found.scenario.economics.currency,
    )
    hours = [one.staffing.hours if one.staffing else 0.0 for one in options]
    chart = make_subplots(
        2, 1, subplot_titles=["Picker hours a week", "Cost a year, with set-up"], vertical_spacing=0.2
    )
    rows = (
        (hours, [f"{value:,g}" for value in hours], style.PICKER),
        (
            [one.yearly_cost for one in options],
            [style.text(yearly_cost(one, currency)) for one in options],
            style.WORK,
        ),
    )
    for row, (values, labels, colour) in enumerate(rows, start=1):
        bars = go.Bar(
            x=[str(one.cobots) if one.cobots else "None" for one in options],
            y=values,
            text=labels,
            textposition="outside",
            cliponaxis=False,
            marker={"color": colour, "opacity": [1.0 if one is found.best else 0.45 for one in options]},
            hoverinfo="skip",
        )
        chart.add_trace(bars, row, 1)
        chart.update_yaxes(range=[0, 1.2 * max(*values, 1)], visible=False, fixedrange=True, row=row)
    chart.update_xaxes(type="category", fixedrange=True).update_xaxes(
        title="Cobots; the cheapest in full colour", row=2
    )
    margin = {"l": 8, "r": 8, "t": 30, "b": 8}
    return chart.update_annotations(font_size=14).update_layout(height=400, margin=margin, showlegend=False)
