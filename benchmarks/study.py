"""The paper's experiment, timed as one command, and its tables beside the paper's."""

import resource

import pandas as pd

from benchmarks.measuring import LEVELS, command, command_json, outside, peak_mb, print_table, timed
from storefill.paths import DATA
from storefill.scenario.operations import PUBLISHED_POLICIES

path = outside("study/scenario.toml")
command("compile")
levels = ",".join(map(str, LEVELS))
twelve, seconds = timed(
    lambda: command_json("simulate", path, "--policy", "paper", "--participation", levels, "--no-cache")
)
rows = pd.DataFrame(twelve["results"])
print(
    f"{rows.replications.sum():,} waves in {seconds:.1f} s, peak {peak_mb(resource.RUSAGE_CHILDREN):.0f} MB\n"
)

alone = pd.DataFrame(
    command_json("simulate", path, "--policy", "TNZ", "--cobots", 0, "--pickers", "1,2,3,4")["results"]
)
rows = pd.concat([rows, alone.assign(policy="C0D" + alone.pickers.astype(str))])
rows["pick_rate"] *= 100
paper = pd.read_csv(DATA / "published_by_wave.csv", index_col=0)
by_level = pd.read_csv(DATA / "published_by_participation.csv", index_col=0)
names = [*PUBLISHED_POLICIES, "C0D1", "C0D2", "C0D3", "C0D4"]
means = rows.groupby("policy")[["pick_rate", "cobot_item_share"]].mean()
print_table(
    ["Policy", "storefill", "Paper", "Difference", "Items by cobots"],
    (
        [name, rate, paper.loc["mean", name], f"{rate - paper.loc['mean', name]:+.2f}", f"{share:.0%}"]
        for name, (rate, share) in means.loc[names].iterrows()
    ),
)
for key, published, policies in (
    ("wave", paper.drop("mean"), names),
    ("participation", by_level, PUBLISHED_POLICIES),
):
    ours = rows.groupby(["policy", key]).pick_rate.mean()
    print_table(
        [key.capitalize(), *published.index],
        (
            [
                name,
                *(
                    f"{ours[name, at]:.1f} ({ours[name, at] - rate:+.1f})"
                    for at, rate in published[name].items()
                ),
            ]
            for name in policies
        ),
    )
