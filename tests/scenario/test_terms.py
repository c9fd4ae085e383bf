"""Options in the scenario file."""

import pytest

from storefill import InputError, Scenario, load_scenario, save_scenario
from storefill.importers.scenario_file import read_scenario
from storefill.importers.tables.sheet import File
from storefill.scenario.differences import changes_to, with_terms
from tests.support import small


def loaded(folder, text, **others):
    for name, own in {"store": text, **others}.items():
        (folder / f"{name}.toml").write_text(own)
    return load_scenario(folder / "store.toml")


def test_an_option_of_ones_own_survives_saving(tmp_path):
    today = small([1, 1], picking__totes=4)
    other = small([1, 1], distances=7.0, picking__totes=None, picking__cold_departments=["p1"])
    store = with_terms(today, '<b>"Mine"', {"changes": changes_to(other, today), "upfront": 0})
    save_scenario(store, tmp_path / "saved.toml")
    again = load_scenario(tmp_path / "saved.toml")
    assert again == store and hash(again) == hash(store) and again.options[0].is_priced
    changed = again.replace(again.options[0].changes)
    assert (changed.store, changed.picking) == (other.store, other.picking)


def test_another_file_gives_its_way_of_picking_and_nothing_else(tmp_path):
    store = loaded(
        tmp_path,
        '[picking]\ntotes = 4\npack_minutes = 3\n[[options]]\nScenario = "new.toml"\nper_month = 50',
        new='name = "Big trolleys"\nweek.orders = 9\npicking.totes = 9\npicking.route = "shortest"\n'
        'store.plan.dropoff_at = {x_m = 3, y_m = 6}\n[[options]]\nscenario = "store.toml"',
    )
    [own] = store.options
    assert (own.name, own.per_month) == ("Big trolleys", 50)
    assert dict(own.changes) == {
        "picking.totes": 9,
        "picking.route": "shortest",
        "store.plan.dropoff_at.x_m": 3,
        "store.plan.dropoff_at.y_m": 6,
    }


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[options.software]\nper_month = 600", r"\[\[options\]\]"),
        ("[[options]]\nper_month = 600", r"options\[1\].name is missing"),
        ('[[options]]\nname = "totes"\npermonth = 1', "per_month"),
        ('[[options]]\nname = "totes"\nupfront = -1', "upfront: should be greater"),
        ('[[options]]\nname = "totes"\n[[options]]\nname = "totes"', "listed twice"),
        ('[[options]]\nname = "a"\nchanges = {"week.orders" = 5}', "cannot change 'week.orders'"),
        ('[[options]]\nname = "a"\nchanges = 5', "should be a table"),
        ('[[options]]\nscenario = "store.toml"', "picks just as this store does"),
        ('[[options]]\nscenario = "gone.toml"', "gone.toml"),
    ],
)
def test_a_mistake_is_named(text, message, tmp_path):
    with pytest.raises(InputError, match=message):
        loaded(tmp_path, text)


def test_an_upload_names_no_file_and_another_store_is_no_option():
    with pytest.raises(InputError, match="must hold everything itself"):
        read_scenario(File("up.toml", b'[[options]]\nscenario = "other.toml"'))
    with pytest.raises(InputError, match="other shelves"):
        changes_to(small([1]), Scenario())
