"""Charts of the fleets that were tried."""

from collections.abc import Sequence

import plotly.graph_objects as go

from storefill.charts import style
from storefill.study.fleets import Trial
from storefill.study.pricing import WaveFleet
from storefill.text import words


def heat_map(trials: Sequence[Trial], most_cobots: int, best: WaveFleet | None = None) -> go.Figure:
    crews, counts = sorted({trial.pickers for trial in trials}), list(range(most_cobots + 1))
    at = {(trial.cobots, trial.pickers): trial for trial in trials}
    cells = [[at.get((cobots, pickers)) for cobots in counts] for pickers in crews]
    heat = go.Heatmap(
        x=counts,
        y=crews,
        z=[[cell and cell.service.mean**3 for cell in row] for row in cells],
        zmin=0,
        zmax=1,
        text=[
            [words.percent(cell.service.mean) + " ✓" * cell.meets if cell else "" for cell in row]
            for row in cells
        ],
        customdata=[[cell and words.interval(cell.service) for cell in row] for row in cells],
        texttemplate="%{text}",
        textfont_color="#111",
        colorscale=["#F4F1F8", "#B7A8DE"],
        showscale=False,
        xgap=3,
        ygap=3,
        hovertemplate="%{x} cobots, %{y} pickers: likely %{customdata}<extra></extra>",
    )
    chart = style.figure(
        [heat],
        290,
        xaxis={"title": "Cobots", "dtick": 1, "showgrid": False, "zeroline": False},
        yaxis={"title": "Pickers", "dtick": 1, "showgrid": False, "zeroline": False},
    )
    if best and (best.cobots, best.pickers) in at:
        x, y = best.cobots, best.pickers
        chart.add_shape(
            type="rect",
            x0=x - 0.5,
            x1=x + 0.5,
            y0=y - 0.5,
            y1=y + 0.5,
            line={"color": style.LOSS, "width": 3},
        )
    return chart


def on_frontier(options: Sequence[WaveFleet]) -> list[WaveFleet]:
    """Those that no cheaper fleet serves as well as."""
    frontier, best = [], -1.0
    for option in sorted(options, key=lambda option: option.yearly_cost):
        if option.trial.service.mean > best + 1e-9:
            frontier.append(option)
            best = option.trial.service.mean
    return frontier


def frontier(options: Sequence[WaveFleet], target: float, currency: str) -> go.Figure:
    def dots(name: str, chosen: Sequence[WaveFleet], **look: object) -> go.Scatter:
        return go.Scatter(
            name=name,
            x=[one.yearly_cost for one in chosen],
            y=[100 * one.trial.service.mean for one in chosen],
            hovertext=[words.fleet(one.cobots, one.pickers) for one in chosen],
            hovertemplate="%{hovertext}: %{y:.1f}%, %{x:,.0f} a year<extra></extra>",
            **look,
        )

    options = [option for option in options if option.cobots + option.pickers]
    chart = style.figure(
        [
            dots(
                "Best service for the money",
                on_frontier(options),
                mode="lines",
                line={"color": style.NEUTRAL, "shape": "hv"},
            ),
            dots(
                "With cobots",
                [one for one in options if one.cobots],
                mode="markers",
                marker={"color": style.COBOT, "size": 8},
            ),
            dots(
                "Pickers only",
                [one for one in options if not one.cobots],
                mode="markers",
                marker={"color": style.PICKER, "size": 11, "symbol": "square"},
            ),
        ],
        xaxis={
            "title": "Cost a year, up-front costs spread over the years",
            "tickprefix": style.text(currency),
        },
        yaxis={"title": "Service", "ticksuffix": "%"},
    )
    return style.with_target(chart, target)


def participation(trials: Sequence[Trial]) -> go.Figure:
    services = [trial.service for trial in trials]
    line = go.Scatter(
        x=[100 * trial.result.scenario.shoppers.participation for trial in trials],
        y=[100 * one.mean for one in services],
        mode="lines+markers",
        line_color=style.SHOPPER,
        error_y=style.error_bars(services),
        hovertemplate="%{x:.0f}% help: %{y:.1f}%<extra></extra>",
    )
    chart = style.figure(
        [line],
        300,
        xaxis={"title": "Shoppers who help", "ticksuffix": "%"},
        yaxis={"title": "Service", "ticksuffix": "%"},
    )
    return style.with_target(chart, trials[0].target)


def by_cobots(trials: Sequence[Trial]) -> go.Figure:
    services = [trial.service for trial in trials]
    line = go.Scatter(
        x=[trial.cobots for trial in trials],
        y=[100 * one.mean for one in services],
        error_y=style.error_bars(services),
        mode="lines+markers",
        line_color=style.COBOT,
        hovertemplate="%{y:.1f}%<extra></extra>",
    )
    xaxis = {"title": f"Cobots, beside {words.count(trials[0].pickers, 'picker')}", "dtick": 1}
    return style.with_target(style.figure([line], 200, xaxis=xaxis, yaxis_ticksuffix="%"), trials[0].target)
