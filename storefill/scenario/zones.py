"""A store's time zone, as people give it."""

import datetime as dt
import re
import zoneinfo
from functools import cache

from storefill.errors import InputError, did_you_mean

_FIXED = re.compile(r"(?:utc|gmt)? ?([+-])(\d\d?)(?::?(\d\d))?")


@cache
def zone_names() -> list[str]:
    return sorted(
        name for name in zoneinfo.available_timezones() if "/" in name and not name.startswith("Etc/")
    )


def zone_of(name: str) -> dt.tzinfo:
    """A name like America/Los_Angeles, or its city alone, follows summer time. UTC-8 does not."""
    key = name.strip().lower().replace("−", "-")
    if key in ("utc", "gmt", "z"):
        return dt.UTC
    if (fixed := _FIXED.fullmatch(key)) and int(fixed[2]) <= 14:
        offset = dt.timedelta(hours=int(fixed[2]), minutes=int(fixed[3] or 0))
        return dt.timezone(-offset if fixed[1] == "-" else offset)
    known = {one.lower().rpartition("/")[2]: one for one in zone_names()} | {
        one.lower(): one for one in zone_names()
    }
    if (found := known.get(key.replace(" ", "_"))) is None:
        raise InputError(
            f"There is no time zone '{name[:60]}'.{did_you_mean(name, zone_names())} "
            "Give one like America/Los_Angeles or Europe/London."
        )
    return zoneinfo.ZoneInfo(found)
