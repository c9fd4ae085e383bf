"""From orders to waves."""

from storefill.demand.picklist import PickList
from storefill.demand.waves import all_waves, waves_of

__all__ = ["PickList", "all_waves", "waves_of"]
