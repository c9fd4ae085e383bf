"""From aisles and shelves to points and walking distances."""

from storefill.floorplan.layout import Layout, layout_of

__all__ = ["Layout", "layout_of"]
