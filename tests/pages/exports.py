"""Made-up exports that give a store something of everything."""

import datetime as dt

import numpy as np

_NAMES = ["milk", "tea", "bread", "eggs", "yogurt", "soap"]


def export(seed=0, weeks=16, a_week=120, growth=1.04):
    """Orders that grow week by week, with one peak week and some items out of stock."""
    random, lines = np.random.default_rng(seed), ["Order,Date,Category,Qty,Status"]
    for week in range(weeks):
        orders = round(a_week * growth**week * (2 if week == 5 else 1))
        for number in range(orders):
            at = dt.datetime(2025, 3, 3, 9) + dt.timedelta(weeks=week, days=number % 7, hours=number % 9)
            for name in random.choice(_NAMES, 3, replace=False):
                status = "out of stock" if random.random() < 0.07 else "picked"
                lines.append(f"A{week}-{number},{at:%Y-%m-%d %H:%M},{name},{random.integers(1, 3)},{status}")
    return "\n".join(lines).encode()


def uploaded(tab, data, is_all=True, with_trend=True):
    tab.go("Orders").upload("Your online orders", "orders.csv", data)
    for field in tab.fields:
        if field.label == "This file is":
            field.set_value(is_all)
        elif field.label.startswith("Let the advice assume"):
            field.set_value(with_trend)
    return tab.run().press("Use these orders")
