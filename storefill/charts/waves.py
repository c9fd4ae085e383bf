"""Charts of waves and of one simulation."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from storefill.charts import style
from storefill.demand import PickList
from storefill.study.result import Result
from storefill.text import words


def wave_sizes(waves: Sequence[PickList]) -> go.Figure:
    bars = go.Bar(
        x=[style.text(wave.name) for wave in waves], y=[wave.total_items for wave in waves],
        marker_color=style.NEUTRAL, hovertemplate="Wave %{x}: %{y} items<extra></extra>",
    )  # fmt: skip
    return style.figure(
        [bars], 230, xaxis={"title": "Wave", "type": "category", "nticks": 15}, yaxis_title="Items"
    )


def who_picks(result: Result) -> go.Figure:
    waves = result.by_wave()
    names = [style.text(one.waves[0]) for one in waves]
    wanted = np.array([one.items for one in waves])
    picked = wanted * np.array([one.pick_rate.mean for one in waves])
    by_cobots = np.array([one.cobot_items.mean for one in waves])
    parts = (
        ("Cobots, loaded by shoppers", by_cobots, style.COBOT),
        ("Pickers", picked - by_cobots, style.PICKER),
        ("Left on the shelves", wanted - picked, style.NEUTRAL),
    )
    bars = [
        go.Bar(name=name, x=names, y=items, marker_color=colour, hovertemplate="%{y:.1f} items")
        for name, items, colour in parts
    ]
    if len(waves) <= 14:
        rates = [words.percent(one.pick_rate.mean, 0) for one in waves]
        bars[-1].update(text=rates, textposition="outside", cliponaxis=False)
    return style.figure(
        bars,
        290,
        barmode="stack",
        hovermode="x unified",
        xaxis={"title": "Wave", "type": "category", "nticks": 15},
        yaxis_title="Items",
    )


def time_use(result: Result) -> go.Figure:
    use = result.time_use()
    activities = style.ACTIVITIES | {"idle": ("Idle", style.NEUTRAL)}
    bars = [
        go.Bar(
            name=name, y=[f"A {who}" for who in use], x=[seconds[f"{key}_s"] / 60 for seconds in use.values()],
            orientation="h", marker_color=colour, texttemplate="%{x:.1f}", textposition="inside", textangle=0,
            insidetextfont_color=style.ink_on(colour),
            hovertemplate="%{x:.1f} minutes",
        )
        for key, (name, colour) in activities.items()
    ]  # fmt: skip
    return style.figure(bars, 220, barmode="stack", xaxis_title="Minutes of an average wave")
