"""python -m benchmarks [NAME ...]: each in a process of its own, with an empty database."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

NAMES = sorted({path.stem for path in Path(__file__).parent.glob("[a-z]*.py")} - {"measuring", "stores"})

for name in sys.argv[1:] or NAMES:
    if name not in NAMES:
        sys.exit(f"There is no benchmark '{name}'. Choose among {', '.join(NAMES)}.")
    print(f"\n## {name}\n", flush=True)
    with tempfile.TemporaryDirectory() as home:
        subprocess.run(
            [sys.executable, "-m", f"benchmarks.{name}"],
            env=os.environ | {"STOREFILL_HOME": home},
            check=True,
        )
