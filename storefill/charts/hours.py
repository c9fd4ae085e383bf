"""Where the paid hours go."""

from collections.abc import Sequence

import plotly.graph_objects as go

from storefill.charts import style
from storefill.text import hours
from storefill.week.outcome import Outcome

_BAR_PX = 22


def by_activity(outcomes: Sequence[Outcome]) -> go.Figure:
    """For each activity, a bar without cobots over a bar with them."""
    table = hours.by_activity(outcomes)
    bars = [
        go.Bar(
            name=f"{name}: {outcome.hours:,g} hours",
            orientation="h",
            y=table.index,
            x=table[name],
            text=[f"{amount:,.0f}" for amount in table[name].clip(lower=0)],
            textposition="outside",
            cliponaxis=False,
            marker_color=style.COBOT if outcome.side.cobots else style.PICKER,
            hoverinfo="skip",
        )
        for name, outcome in zip(table, sorted(outcomes, key=lambda one: one.side.cobots), strict=True)
    ]
    return style.figure(
        bars,
        100 + _BAR_PX * len(table) * (1 + len(bars)) * 2 // 3,
        xaxis={"title": "Hours a week", "range": [0, 1.12 * table.to_numpy().max(initial=1)]},
        yaxis={"autorange": "reversed", "ticksuffix": " "},
        showlegend=True,
    )
