"""All that a pick log says about a store, for the page, the command and the Python API alike."""

from dataclasses import dataclass

from storefill.errors import InputError
from storefill.importers.picklogs.log import PickLog
from storefill.measuring.adopting import with_measures, with_orders
from storefill.measuring.measures import Measures, measure
from storefill.measuring.testing import BackTest, Change, back_test, change
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.scenario.measured import Measured
from storefill.scenario.uploads import without_log


@dataclass(frozen=True, eq=False)
class TimeStudy:
    measures: Measures
    check: BackTest | None
    earlier: Measures | None = None
    change: Change | None = None

    @property
    def warnings(self) -> list[str]:
        earlier = [*self.earlier.log.warnings, *self.earlier.warnings] if self.earlier else []
        return [
            *self.measures.log.warnings,
            *self.measures.warnings,
            *(f"In the earlier log: {one}" for one in earlier),
        ]

    @property
    def record(self) -> Measured:
        found, check = self.measures, self.check
        record = Measured(
            days=len(found.by_day),
            items_per_hour=round(found.items_per_hour.mean, 1),
            walking_error=round(found.walking.relative_error, 4) if found.walking else 0.0,
        )
        if check is None:
            return record
        error = {"error": round(check.error.mean, 4), "error_margin": round(check.error.margin, 4)}
        return record.replace({"tested_days": len(check.by_day), **error})

    def applied(self, scenario: Scenario) -> Scenario:
        """The store with the log's measures, orders and back-test, in place of an earlier log's."""
        measured = with_measures(without_log(scenario), self.measures)
        return with_orders(measured, self.measures).replace({"measured": self.record})


def time_study(
    log: PickLog, earlier_log: PickLog | None, scenario: Scenario, bay_part: int | None, runner: Runner
) -> TimeStudy:
    if earlier_log and earlier_log.starts_after(log):
        raise InputError(
            "The log that is given as the earlier one (--before) has the later dates. Swap the two."
        )
    runner.progress.stage = "Measuring your log"
    found = measure(log, scenario, bay_part)
    try:
        check = back_test(found, scenario, bay_part, runner)
    except InputError as error:  # the measures stand without it
        check = None
        found.warnings.append(f"The model could not be tested. {error}")
    if earlier_log is None:
        return TimeStudy(found, check)
    earlier = measure(earlier_log, scenario, bay_part)
    return TimeStudy(found, check, earlier, change(earlier, found, scenario, runner))
