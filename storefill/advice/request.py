"""What the command line and the Python API can ask about a pilot."""

from dataclasses import dataclass, replace
from pathlib import Path

from storefill.advice.chain import Surveyed, advise_chain, survey_chain
from storefill.advice.rule import Advice, advise
from storefill.errors import InputError
from storefill.importers.chain_file import read_chain
from storefill.importers.tables.sheet import File
from storefill.importers.tally_file import read_tally
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.scenario.editing import with_pilot


@dataclass(frozen=True)
class PilotRequest:
    asked: int | None = None
    helped: int | None = None
    tally: str | Path | None = None
    stores: int | None = None
    chain: str | Path | None = None
    items_taken: float | None = None

    def __post_init__(self) -> None:
        if (self.asked is None) != (self.helped is None):
            raise InputError(
                "A count needs both the shoppers who were asked and those who helped. Give both."
            )
        if self.tally and self.asked is not None:
            raise InputError("A tally file and a typed count exclude each other. Give one.")
        if self.chain and self.stores is not None:
            raise InputError("A table of stores and a number of like stores exclude each other. Give one.")

    def applied(self, scenario: Scenario) -> Scenario:
        given = {
            "asked": self.asked,
            "helped": self.helped,
            "items_taken": self.items_taken,
            "stores": self.stores,
        }
        if self.tally:
            counted = read_tally(File.at(self.tally))._asdict()
            given |= {key: value for key, value in counted.items() if value is not None}
        changes = {key: value for key, value in given.items() if value is not None}
        return with_pilot(scenario, changes) if changes else scenario

    def advice(self, scenario: Scenario, runner: Runner) -> tuple[Advice, Surveyed | None]:
        """The advice, and the surveyed stores if the request names a table of them."""
        if self.chain is None:
            return advise(scenario, runner), None
        file = read_chain(File.at(self.chain))
        surveyed = survey_chain(scenario.replace({"chain": file.branches}), runner, file.places)
        surveyed = replace(surveyed, errors=[*file.errors, *surveyed.errors])
        return advise_chain(surveyed, runner), surveyed
