"""An export's weeks as bars."""

import plotly.graph_objects as go

from storefill.charts import style
from storefill.scenario.trade import Trade, date_of


def weeks(trade: Trade) -> go.Figure:
    bars = []
    for name, is_counted, colour in (("Counted", True, style.WORK), ("Left out", False, style.NEUTRAL)):
        own = [week for week in trade.weeks if trade.is_counted(week) == is_counted]
        bars.append(
            go.Bar(
                name=name,
                x=[date_of(week.first_day) for week in own],
                y=[week.orders for week in own],
                width=6 * 86_400_000,
                marker_color=colour,
                hovertemplate="The week from %{x|%-d %b %Y}: %{y:,} orders<extra></extra>",
            )
        )
    ticks = [date_of(week.first_day) for week in trade.weeks[:: 1 + len(trade.weeks) // 10]]
    return style.figure(
        bars,
        200,
        barmode="overlay",
        xaxis={"tickvals": ticks, "tickformat": "%-d %b %y"},
        yaxis={"title": "Orders a week"},
    )
