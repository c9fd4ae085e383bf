"""What an import has read, and what it will change, in words."""

import pandas as pd

from storefill.demand.matching import Coverage, coverage
from storefill.demand.week import baskets_of, orders_by_hour
from storefill.importers.orders.columns import Columns
from storefill.importers.orders.order_files import Imported
from storefill.importers.tables.sheet import Sheet
from storefill.scenario import Scenario
from storefill.scenario.history import History
from storefill.text import words

_PRECISE_ENOUGH = 0.05  # of the mean items an order
_TOO_FEW_TO_TELL = 10


def read(file: Imported, unit: str = "order") -> str:
    history = file.history
    items = int(history.items_by_name().sum())
    if not history.has_orders:
        return (
            f"A list of counts: {words.count(items, 'item')} under {words.count(len(history.names), 'name')}."
        )
    period = ""
    if history.clock == "weekly":
        period = " in one typical week" if (history.days or 0) > 1 else ""
    elif history.days and not (history.trade and history.trade.strays):
        period = f" over {words.count(history.days, 'day')}"
    mean = words.mean(items / history.orders)
    each, empty = f"{mean} item{'' if mean == '1' else 's'} each", file.orders - history.orders
    if empty:
        return f"{words.count(file.orders, unit)}{period}: {empty:,} with nothing to pick, and the others with {each}."
    return f"{words.count(file.orders, unit)}{period}, {each}."


def first_lines(file: Imported, sheet: Sheet, columns: Columns, most_columns: int = 12) -> pd.DataFrame:
    """As they were read, and then the cells of their rows, those in use first."""
    rows, lines, clock = dict(sheet.sample), file.first_lines, file.history.clock
    form = {"dated": "%a %d %b %Y, %H:%M", "days": "%a %d %b %Y", "weekly": "%a %H:%M"}.get(clock)
    table: dict[str, list[str]] = {"Row": [str(sheet.locate(line.row)[0]) for line in lines]}
    if file.history.has_orders:
        table["Order, counted from 1"] = [str(line.order) for line in lines]
    if form:
        table["Placed"] = list(
            pd.to_datetime([line.placed_s for line in lines], unit="s").strftime(form).fillna("")
        )
    table["Product"] = [line.name for line in lines]
    table["Items to pick"] = [
        f"none: {line.skipped_as}" if line.skipped_as else f"{line.items:,}" for line in lines
    ]
    for at in list(dict.fromkeys([*columns.roles.values(), *range(len(columns.headings))]))[:most_columns]:
        cells = (rows.get(line.row, []) for line in lines)
        table[f"Your “{columns.headings[at]}”"] = [row[at] if at < len(row) else "" for row in cells]
    return pd.DataFrame(table)


def matched(found: Coverage) -> str:
    if not found.unmatched:
        left_out = f" Items that you chose to leave out: {sum(found.left_out.values()):,}."
        return f"Every name has its shelf.{left_out if found.left_out else ''}"
    share, names = words.percent(found.unmatched_share, 0), words.count(len(found.unmatched), "name")
    return f"{share if share != '0%' else 'Under 1%'} of the items ({names}) have no shelf yet."


def spread(found: Coverage) -> str:
    like = "typical ones" if found.is_mostly_unmatched else "those that have one"
    return (
        f"{matched(found)} They are simulated, spread over the store like {like}." if found.unmatched else ""
    )


def unmatched_orders(scenario: Scenario) -> str:
    """A warning that belongs beside every result, or nothing."""
    orders = scenario.orders
    if orders.history is None or not scenario.uses_history:
        return ""
    warning = spread(coverage(orders.history, scenario.store, orders.matches))
    return (
        f"In your uploaded orders, {warning[:1].lower()}{warning[1:]} Match them on Orders."
        if warning
        else ""
    )


def few_orders(scenario: Scenario) -> str:
    """A warning where the upload is so small that its luck moves the advice, or nothing."""
    baskets = baskets_of(scenario)
    if not baskets.points.size:
        return ""
    count, how_far = len(baskets.sizes), "far off"
    if count >= _TOO_FEW_TO_TELL:
        margin = 1.96 * baskets.sizes.std(ddof=1) / count**0.5 / baskets.mean
        if margin <= _PRECISE_ENOUGH:
            return ""
        how_far = f"off by {margin:.0%}"
    return (
        f"Your upload has only {words.count(count, 'order')}, so its {words.mean(baskets.mean)} items an order could "
        f"be {how_far}. The likely range of the saving does not allow for that. Upload a longer period if you can."
    )


def _volume(scenario: Scenario) -> str:
    return f"{orders_by_hour(scenario).sum():,.0f} orders a week"


def replaces(before: Scenario, after: Scenario) -> str:
    history, old = after.orders.history, baskets_of(before)
    assert history
    if not history.has_orders:
        what = "It sets which shelves the items come from, but not the size of an order"
    elif old.points.size:
        what = f"These orders replace the {len(old.sizes):,} orders that you uploaded before"
    else:
        what = f"These orders replace the typical baskets of {words.mean(old.mean)} items"
    if _volume(before) == _volume(after) and after.week.source != "history":
        return f"{what}. The {_volume(before)} stay."
    hours = ", and their hours," if after.week.source == "history" else ""
    return f"{what}. The {_volume(before)}{hours} give way to {_volume(after)}."


def the_weeks_orders(scenario: Scenario) -> str:
    baskets = baskets_of(scenario)
    kind = (
        f"like the {len(baskets.sizes):,} that you uploaded"
        if baskets.points.size
        else "with typical contents"
    )
    return f"Your week has {orders_by_hour(scenario).sum():,.0f} orders of {words.mean(baskets.mean)} items, {kind}."


def traffic(till: History, scenario: Scenario) -> tuple[str, bool]:
    """What a till export will change, and whether that calls for a warning."""
    found = coverage(till, scenario.store, scenario.orders.matches)
    changed, kept = len(found.by_point), len(scenario.store.points) - len(found.by_point)
    text = f"It replaces the shopper traffic of {changed:,} of your {changed + kept:,} categories."
    if kept:
        text += f" The other {kept:,} match nothing in the file, and keep the traffic that they have."
    if is_thin := found.unmatched_share > 0.05:
        text += f" {matched(found)} Until they are matched, the new traffic is too low, which makes cobots seem slower."
    return text, is_thin or kept > changed
