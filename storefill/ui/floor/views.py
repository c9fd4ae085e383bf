"""The views of the Floor plan page, which other code may open."""

KEY = "floor view"
FLOOR, BEGIN, WATCH = "My floor", "Draw or load a new one", "Watch a day"
