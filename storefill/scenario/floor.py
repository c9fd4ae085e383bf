"""A floor of any shape: an outline, and the things that stand in it. Places are [x, y] in metres, with y upwards."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from storefill.scenario import limits
from storefill.scenario.base import Part, Text, setting

_Metres = Annotated[float, Field(ge=-limits.FLOOR_M, le=limits.FLOOR_M)]
Corner = tuple[_Metres, _Metres]
Ring = Annotated[tuple[Corner, ...], Field(min_length=3)]
Kind = Literal["shelf", "island", "counter", "wall", "door", "back_room", "department"]


def box(left: float, front: float, right: float, back: float) -> tuple[Corner, ...]:
    left, front, right, back = (round(float(edge), 3) for edge in (left, front, right, back))
    return (left, front), (right, front), (right, back), (left, back)


class Shape(Part):
    """A door opens whatever it lies on. A department is an area, and its categories go on the shelves there."""

    kind: Kind
    corners: Ring
    holes: tuple[Ring, ...] = ()
    department: Text = ""

    @model_validator(mode="after")
    def _an_area_has_a_department(self) -> Self:
        if (self.kind == "department") != bool(self.department):
            raise ValueError(
                'kind = "department" and a department\'s name go together. Give both or neither.'
            )
        return self


class Tracing(Part):
    """A picture to draw over. Its lower left corner lies at [0, 0]."""

    webp: str = Field(pattern=r"^[A-Za-z0-9+/=]+$", max_length=2_000_000, repr=False)  # in base 64
    width_m: float = Field(gt=0, le=limits.FLOOR_M)
    depth_m: float = Field(gt=0, le=limits.FLOOR_M)


class Floor(Part):
    outline: Ring
    shapes: tuple[Shape, ...] = ()
    clearance_m: float = setting(
        0.9, "Narrowest gap for a cobot (m)", "Its width and its safety margins. Ask the vendor.", ge=0, le=5
    )
    dropoff_at: Corner | None = None
    start_at: Corner | None = None  # at the drop-off, unless it is given
    tracing: Tracing | None = None
    is_scale_guessed: bool = False

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """Left, front, right and back."""
        xs, ys = zip(*self.outline, strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    @property
    def size_m(self) -> tuple[float, float]:
        left, front, right, back = self.bounds
        return right - left, back - front

    @model_validator(mode="after")
    def _is_not_too_fine(self) -> Self:
        rings = (ring for shape in self.shapes for ring in (shape.corners, *shape.holes))
        if (corners := len(self.outline) + sum(map(len, rings))) > limits.FLOOR_CORNERS:
            raise ValueError(
                f"a floor has at most {limits.FLOOR_CORNERS:,} corners, not {corners:,}. "
                "Draw a row of shelves as one."
            )
        return self
