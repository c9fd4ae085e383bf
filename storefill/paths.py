"""Where the program's own files and the user's files live."""

import os
from pathlib import Path

import platformdirs

PACKAGE = Path(__file__).resolve().parent
# A wheel carries app.py, pages/ and data/ inside the package; a checkout has them beside it.
SITE = PACKAGE / "site" if (PACKAGE / "site" / "app.py").exists() else PACKAGE.parent
DATA = SITE / "data"


def home() -> Path:
    """The folder of the database."""
    return Path(os.environ.get("STOREFILL_HOME") or platformdirs.user_data_dir("storefill")).expanduser()


def kernel_cache() -> Path:
    """The folder of compiled kernels."""
    return Path(os.environ.get("STOREFILL_KERNELS") or platformdirs.user_cache_dir("storefill"))
