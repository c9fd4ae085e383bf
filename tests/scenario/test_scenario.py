import pytest

from storefill import InputError, Scenario, load_scenario, save_scenario
from storefill.importers.scenario_file import read_scenario
from storefill.importers.tables.sheet import File
from storefill.paths import DATA
from storefill.scenario.starting import at_defaults
from storefill.week.rostering.shifts import shift_rules
from tests.support import random_small


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[fleet]\ncobbots = 2", "Unknown key 'fleet.cobbots'. Did you mean 'cobots'"),
        ("[flet]\ncobots = 2", "Did you mean 'fleet'"),
        ("[fleet]\ncobots = -1", "fleet.cobots: should be greater than or equal to 0, but is -1"),
        ("[fleet]\ncobots = 2.5", "fleet.cobots: should be a whole number"),
        ("[fleet]\ncobots = true", "fleet.cobots: true or false"),
        ("[fleet]\ncobots = 50", "limit of 50"),
        ("[shoppers]\nper_hour = nan", "shoppers.per_hour: should be a finite number"),
        ("[shoppers]\nparticipation = 65", "1 means 100%"),
        ("[picking]\nwave_minutes = inf", "finite"),
        ("[simulation]\npolicy = 'RSA'", "'RSA' is no policy"),
        ("[store]\ndropoff = '999'", "dropoff station '999' is not one of the points"),
        ("[store]\npoints = [{point = 'a', dwell_s = 1}]", r"points\[1\].visit_share is missing"),
        ("[store]\npoints = [{point = 'a', dwell_s = 1, visit_share = 0}]", "published waves want point '1'"),
        ("[store]\npoints = 'gone.csv'", "Cannot read .*gone.csv"),
        ("[orders]\nwaves = [{wave = 1, points = ['x'], items = [1]}]", "wants point 'x'"),
        (
            "[orders]\nwaves = [{wave = 1, points = ['1'], items = ['x']}]",
            r"items\[1\]: should be a whole number",
        ),
        ("[orders]\nuse = '1'", "orders.use: should be a list"),
        ("fleet = 3", r"Write it as \[fleet\]"),
        ("[fleet\n", "line 1"),
        ("format_version = 99", "newer storefill"),
    ],
)
def test_bad_input_names_the_cause(tmp_path, text, message):
    (tmp_path / "s.toml").write_text(text)
    with pytest.raises(InputError, match=message):
        load_scenario(tmp_path / "s.toml")


def test_an_empty_file_is_the_example(tmp_path):
    (tmp_path / "mine.toml").write_text("")
    assert load_scenario(tmp_path / "mine.toml") == Scenario(name="mine")


@pytest.mark.parametrize("scenario", [Scenario(name='=1+1 "é" \\'), *map(random_small, range(5))])
def test_a_saved_scenario_comes_back_equal(tmp_path, scenario):
    save_scenario(scenario, tmp_path / "s.toml")
    assert load_scenario(tmp_path / "s.toml") == scenario


def test_an_upload_may_name_no_path():
    with pytest.raises(InputError, match="must hold everything itself"):
        read_scenario(File("up.toml", b"[store]\npoints = 'points.csv'"))


def test_a_scenario_cannot_be_changed_in_place():
    scenario = Scenario()
    with pytest.raises(ValueError, match="frozen"):
        scenario.fleet.cobots = 9
    assert (scenario.replace({"fleet.cobots": 9}).fleet.cobots, scenario.fleet.cobots) == (9, 3)


def test_the_example_file_is_the_example():
    assert load_scenario(DATA / "example.toml") == Scenario()


def test_a_default_counts_as_set_once_the_user_has_given_it(tmp_path):
    path = "decision.most_cobots"
    assert not Scenario().replace({"fleet.cobots": 1, "decision": {"target": 0.9}}).is_set(path)
    (tmp_path / "typed.toml").write_text("[decision]\nmost_cobots = 6")
    for scenario in (Scenario().replace({path: 6}), load_scenario(tmp_path / "typed.toml")):
        save_scenario(scenario.replace({"decision.target": 0.9}), tmp_path / "s.toml")
        again = load_scenario(tmp_path / "s.toml")
        assert again.is_set(path) and not again.is_set("decision.most_pickers")
        assert not at_defaults(again, [path]).is_set(path)
    save_scenario(Scenario(), tmp_path / "s.toml")
    assert not load_scenario(tmp_path / "s.toml").is_set(path)


def test_a_shortest_shift_of_over_eight_hours_still_holds():
    assert shift_rules(Scenario().replace({"week.shortest_shift_hours": 10}))[0][:2] == (20, 20)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"name": "x" * 600}, "name has 600 characters, over the limit of 500. Shorten it."),
        ({"picking.runs": [["tea"]] * 9}, "picking.runs has 9 entries, over the limit of 8. Remove some."),
        (
            {"store.floor.outline": [[0, 0], [1, 1]]},
            "store.floor.outline has 2 entries, and needs at least 3. Add more.",
        ),
        (
            {"store.floor.outline": [[0, 0], [1, 1], [5000, 3]]},
            "store.floor.outline[3][1]: should be less than or equal to 1000, but is 5000. Correct the value.",
        ),
    ],
)
def test_a_value_past_a_limit_is_told_by_its_key_with_the_mend(changes, message):
    with pytest.raises(InputError) as refusal:
        Scenario().replace(changes)
    assert str(refusal.value) == message
