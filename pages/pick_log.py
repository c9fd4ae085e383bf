"""Pick log: the store's own figures, and the model tested on them."""

from storefill.ui import frame, show
from storefill.ui.setup import log_panels, log_reader

with frame.page("Pick log") as scenario:
    answer, side, detail = show.split()
    with side:
        file, second_file = log_reader.files()
    with answer:
        if file is None and scenario.measured:
            log_panels.in_use(scenario)
        else:
            results, settings = detail.container(), detail.container()
            logs = log_reader.read(file, second_file, scenario, settings)
            study = log_panels.opening(logs, scenario)
            with results:
                log_panels.details(study, scenario, is_made_up=file is None)
