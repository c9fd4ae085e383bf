"""`storefill orders` on generated exports of growing size, start-up included."""

import resource
import tempfile
from pathlib import Path

import numpy as np
import xlsxwriter

from benchmarks.measuring import command, peak_mb, print_table, timed
from storefill import Scenario
from storefill.demand.suggesting import suggestions
from storefill.demand.vocabulary import terms
from storefill.scenario.base import Grid
from storefill.scenario.history import History

names, random, rows = [point.name for point in Scenario().store.points], np.random.default_rng(1), []
with tempfile.TemporaryDirectory() as folder:
    path = Path(folder) / "orders.csv"
    for lines in (250_000, 500_000, 1_000_000, 2_000_000, 2_100_000):
        with path.open("w") as file:
            file.write("order_id,created_at,customer,product,category,quantity\n")
            for line, pick in enumerate(random.integers(0, 30_000, lines)):
                order = line // 10
                when = f"{1 + order % 28}/{1 + order // 28 % 12}/2026 {order % 24}:{order // 7 % 60:02}"
                file.write(
                    f"{order},{when},Customer {order},Product {pick},{names[pick % 134]},{1 + pick % 3}\n"
                )
        done, seconds = timed(lambda: command("orders", path, "--json"))
        outcome = "read" if done.returncode == 0 else "refused"
        rows.append(
            [
                f"{lines:,}",
                path.stat().st_size >> 20,
                outcome,
                seconds,
                round(peak_mb(resource.RUSAGE_CHILDREN)),
            ]
        )

    path = Path(folder) / "orders.xlsx"
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["order_id", "created_at", "customer", "product", "category", "quantity"])
        for line, pick in enumerate(random.integers(0, 30_000, 200_000).tolist()):
            order = line // 10
            when = f"2026-{1 + order // 28 % 12}-{1 + order % 28} {order % 24}:{order // 7 % 60:02}"
            sheet.write_row(
                line + 1,
                0,
                [order, when, f"Customer {order}", f"Product {pick}", names[pick % 134], 1 + pick % 3],
            )
    done, seconds = timed(lambda: command("orders", path, "--json"))
    done.check_returncode()
    rows.append(["200,000, as xlsx", path.stat().st_size >> 20, "read", seconds, ""])

known = [" ".join(words) for words in terms()]
products = [
    f"Brand{n % 900} Organic {known[a]} {known[b]} {n}g"
    for n, (a, b) in enumerate(random.integers(0, len(known), (50_000, 2)))
]
lines_of = np.column_stack([np.arange(len(products)) // 10, np.arange(len(products)), np.ones(len(products))])
history = History(names=tuple(products), lines=Grid(lines_of))
found, seconds = timed(lambda: suggestions(history, Scenario().store, ()))
print(f"Shelves suggested for {len(found):,} of {len(products):,} names in {seconds:.1f} s")
print_table(["Lines", "File, MB", "Outcome", "Seconds", "Peak so far, MB"], rows)
