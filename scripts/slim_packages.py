"""A step of the Dockerfile: deletes the parts of the installed libraries that storefill never uses."""

import shutil
import sysconfig
from pathlib import Path

UNUSED = (
    "**/tests",
    # For notebooks
    "plotly/labextension",
    "plotly/package_data/widgetbundle.js",
    "pydeck/nbextension",
    # For building against Arrow, and for its network protocol
    "pyarrow/include",
    "pyarrow/src",
    "pyarrow/*flight*",
)

if __name__ == "__main__":
    packages = Path(sysconfig.get_path("purelib"))
    for path in [path for pattern in UNUSED for path in packages.glob(pattern)]:
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)
    shutil.rmtree(Path(sysconfig.get_path("data")) / "share" / "jupyter", ignore_errors=True)
