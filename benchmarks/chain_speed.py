"""A table of twenty stores with nothing cached, against the study's 48,000 waves in the same run."""

import numpy as np

from benchmarks.measuring import AgainstTheStudy
from benchmarks.stores import BRITISH_COUNTED

times = AgainstTheStudy()
drawn = np.random.default_rng(1).integers([8, 300, 80, 12], [29, 3500, 400, 18], (20, 4))
stores = [",".join(map(str, [f"Store {number}", *row])) for number, row in enumerate(drawn)]
table = times.folder / "stores.csv"
table.write_text("\n".join(["name,size,orders a week,shoppers an hour,wage", *stores]))
times.note_command("The advice on cobots", BRITISH_COUNTED, "pilot", "--chain", table)
times.note_command("…and each store's best step", BRITISH_COUNTED, "pilot", "--chain", table, "--steps")
times.print()
