"""Says, before anything is installed, whether the pinned libraries exist for this Python and computer."""

import platform
import sys

OLDEST, NEWEST = (3, 11), (3, 14)


def problem(version: tuple, system: str, machine: str) -> str:
    if not OLDEST <= version <= NEWEST:
        wanted = "{}.{} to {}.{}".format(*OLDEST, *NEWEST)
        return "storefill needs Python {}, and this is {}.{}. Try: make PYTHON=python3.12".format(
            wanted, *version
        )
    if (system, machine) == ("Darwin", "x86_64"):
        return (
            "storefill's libraries are not built for Intel Macs. On Apple silicon, use a Python for arm64; "
            "otherwise use the container."
        )
    return ""


if __name__ == "__main__":
    sys.exit(problem(sys.version_info[:2], platform.system(), platform.machine()) or None)
