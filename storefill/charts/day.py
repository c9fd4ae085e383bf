"""A day of the simulated week on the floor: as data for the browser's player, and as a heat map."""

from functools import cached_property
from typing import Any

import numpy as np
from scipy.ndimage import gaussian_filter

from storefill.charts import style
from storefill.charts.drawing import Drawing, title
from storefill.charts.floor import floor_svg
from storefill.floorplan import Layout
from storefill.floorplan.drawn.polygons import lengths_m
from storefill.week.record import Record
from storefill.week.simulation.state import HANDOVER, PACK, PAUSE, PICK, RESTING, TRAVEL, UNLOAD, WAIT

_DOING = {
    TRAVEL: "travel",
    WAIT: "wait",
    PICK: "pick",
    UNLOAD: "unload",
    PACK: "pack",
    HANDOVER: "pack",
    PAUSE: "pause",
    RESTING: "rest",
}
_HEAT_CELLS = 90  # along the longer side
_FAINTEST = 0.06


class Day:
    def __init__(self, layout: Layout, record: Record, day: int) -> None:
        self.layout, self.record, self.day, self.drawing = layout, record, day, Drawing(layout)
        self._points = record.points_of_places(layout.start, layout.dropoff, len(layout.store.points))
        self.steps = steps = record.steps(day)
        steps["is_cobot"] = steps.resource < record.outcome.side.cobots
        steps["point"] = self._points[steps.place]
        steps["source"] = np.where(steps.activity == TRAVEL, self._points[steps.source], steps.point)
        # The same way is walked many times, and is sent once.
        steps["path"] = steps.groupby(["is_cobot", "source", "point"], sort=False).ngroup()

    @cached_property
    def paths(self) -> list[list[tuple[float, float]]]:
        ways = self.steps.drop_duplicates("path")[["source", "point", "is_cobot"]].to_numpy().tolist()
        return [[self.drawing.place(*xy) for xy in self.layout.path(*way)] for way in ways]

    def scene(self, name: str, feet: bool) -> dict[str, Any]:
        """Everything comes from the simulation's log. Each list of times is in order."""
        record, cobots = self.record, self.record.outcome.side.cobots
        items = record.items(self.day)
        resources = [
            {
                "name": f"cobot-{k + 1}" if k < cobots else f"picker-{k - cobots + 1}",
                "start_s": own.start_s.round(2).tolist(),
                "end_s": own.end_s.round(2).tolist(),
                "doing": own.activity.map(_DOING).tolist(),
                "path": own.path.tolist(),
            }
            for k, own in self.steps.groupby("resource")
        ]
        placed_s, picked_s = items.placed_s.to_numpy(), items.picked_s.to_numpy()
        shelves = [
            {
                "at": self.drawing.place(*self.layout.xy[point]),
                "placed_s": _times(placed_s[own]),
                "picked_s": _times(picked_s[own]),
            }
            for point, own in items.groupby(self._points[items.place]).indices.items()
        ]
        return {
            "title": name,
            "svg": floor_svg(self.layout, feet=feet, has_dots=False),
            "size": self.drawing.font,
            "paths": self.paths,
            "resources": resources,
            "shelves": shelves,
        }

    def hours(self, activity: int, of_cobots: bool) -> float:
        own = self._of(activity, of_cobots)
        return float((own.end_s - own.start_s).sum() / 3600)

    def _of(self, activity: int, of_cobots: bool) -> Any:
        return self.steps[(self.steps.activity == activity) & (self.steps.is_cobot == of_cobots)]

    @cached_property
    def _cell_m(self) -> float:
        return max(self.drawing.width, self.drawing.depth) / _HEAT_CELLS

    @cached_property
    def walking_s(self) -> np.ndarray:
        """[x, y]: the pickers' time on the move in each cell."""
        size = np.ceil(np.array([self.drawing.width, self.drawing.depth]) / self._cell_m).astype(int)
        seconds, walks = np.zeros(size), self._of(TRAVEL, of_cobots=False)
        for path, total_s in (walks.end_s - walks.start_s).groupby(walks.path).sum().items():
            corners = np.array(self.paths[path])
            along_m = np.append(0, np.cumsum(lengths_m(np.diff(corners, axis=0))))
            count = 1 + int(2 * along_m[-1] / self._cell_m)
            samples_m = (np.arange(count) + 0.5) * along_m[-1] / count
            cells = [
                np.clip(
                    np.interp(samples_m, along_m, corners[:, axis]) // self._cell_m, 0, size[axis] - 1
                ).astype(int)
                for axis in (0, 1)
            ]
            np.add.at(seconds, tuple(cells), total_s / count)
        return seconds

    def heat_map(self, hottest_s: float, feet: bool) -> str:
        """Orange where pickers walk, at its deepest from `hottest_s` a cell; and a blue disc where cobots wait."""
        cell_m, font = self._cell_m, self.drawing.font
        heat = np.sqrt(np.minimum(gaussian_filter(self.walking_s, 0.5) / (hottest_s or 1), 1))
        cells = [
            f'<rect x="{x * cell_m:.2f}" y="{y * cell_m:.2f}" width="{cell_m:.2f}" height="{cell_m:.2f}" '
            f'fill-opacity="{heat[x, y]:.2f}"/>'
            for x, y in np.argwhere(heat > _FAINTEST)
        ]
        walking = (
            f'<g data-heat="walking" fill="{style.PICKER}" shape-rendering="crispEdges">{"".join(cells)}</g>'
        )
        waits, discs = self._of(WAIT, of_cobots=True), []
        minutes = (waits.end_s - waits.start_s).groupby(waits.point).sum() / 60
        for point, own in minutes[minutes >= 1].items():
            (x, y), radius = (
                self.drawing.place(*self.layout.xy[point]),
                1.6 * font * (own / minutes.max()) ** 0.5,
            )
            tip = title(f"{self.layout.points[point].label}: cobots wait {own:.0f} minutes")
            discs.append(
                f'<circle data-heat="waiting" cx="{x}" cy="{y}" r="{radius:.2f}" fill="{style.COBOT}" '
                f'fill-opacity=".6">{tip}</circle>'
            )
        svg = floor_svg(self.layout, feet=feet, heat=walking, has_dots=False)
        return svg.removesuffix("</svg>") + "".join([*discs, "</svg>"])


def hottest_s(days: list[Day]) -> float:
    """One scale for all maps, which the few cells at the drop-off do not set alone."""
    walked = np.concatenate([day.walking_s[day.walking_s > 0] for day in days])
    return float(np.quantile(walked, 0.97)) if walked.size else 0.0


def _times(times_s: Any) -> list[float]:
    times_s = np.sort(times_s)
    return list(times_s[np.isfinite(times_s)].round(3).tolist())
