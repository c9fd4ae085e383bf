"""The hours that each option saves."""

from collections.abc import Sequence

import plotly.graph_objects as go

from storefill.advice.options.steps import Step
from storefill.charts import style


def hours_saved(steps: Sequence[Step]) -> go.Figure:
    """Each option on its own. One whose interval holds zero is grey."""
    tried = sorted((step for step in steps if step.after), key=lambda step: -step.saving.hours.mean)
    hours = [step.saving.hours for step in tried]
    bars = go.Bar(
        x=[one.mean for one in hours],
        y=list(range(len(tried))),
        orientation="h",
        marker_color=[
            style.PICKER if one.low > 0 else style.LOSS if one.high < 0 else style.NEUTRAL for one in hours
        ],
        marker_opacity=[1 if one.is_clear else 0.35 for one in hours],
        error_x=style.error_bars(hours, scale=1),
        hoverinfo="skip",
    )
    names = [style.text(step.name[:40]) for step in tried]
    yaxis = {"autorange": "reversed", "tickvals": list(range(len(tried))), "ticktext": names}
    xaxis = {"title": "Fewer paid hours a week, each option on its own"}
    chart = style.figure([bars], 75 + 24 * len(tried), xaxis=xaxis, yaxis=yaxis)
    return chart.add_vline(0, line={"color": style.NEUTRAL, "width": 2})
