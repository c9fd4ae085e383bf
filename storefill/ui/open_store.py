"""The store that a browser's tab has open. The database holds it, and the session only its latest state."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

import streamlit as st

from storefill.errors import InputError
from storefill.scenario import Scenario
from storefill.storage import history, parts, scenarios
from storefill.storage.database import database
from storefill.storage.faults import StorageError
from storefill.storage.history import Head, Stale
from storefill.ui.messages import tell
from storefill.ui.visitor import first_store, visitor

TOKEN = "s"
_FIRST_VERSION = "As it was opened"


@dataclass
class OpenStore:
    scenario: Scenario
    head: Head | None = None  # None while the database does not hold it
    stored: Scenario | None = None  # what Undo leads to, while the latest changes could not be written

    @property
    def is_own(self) -> bool:
        return bool(self.head and self.head.is_own)


def opened() -> OpenStore:
    if "open store" not in st.session_state:
        st.session_state["open store"] = _first()
    store: OpenStore = st.session_state["open store"]
    return store


def up_to_date() -> OpenStore:
    if "open store" in st.session_state:  # or else it is about to be read
        catch_up()
    return opened()


def _first() -> OpenStore:
    """The store behind the link, or else this browser's last one, or else the example."""
    store = OpenStore(Scenario())
    try:
        store.scenario = first_store()
    except InputError as error:
        tell("error", f"{error} It was not opened.")
    try:
        if token := st.query_params.get(TOKEN):
            if found := history.head(database(), token, visitor()):
                return _at(_resumed_later(found))
            tell(
                "warning",
                "That link leads to no scenario here. If you deleted it, bring it back under Scenarios.",
            )
        if (last := history.last_store(database(), visitor())) and (
            found := history.head(database(), last[0], visitor())
        ):
            return _at(found)
    except InputError as error:
        tell("error", f"{error} The example store is shown instead.")
    return store


def _resumed_later(found: Head) -> Head:
    """A bookmark of one's own store makes it the last one. Most links are that already, and need no write."""
    if found.is_own and (history.last_store(database(), visitor()) or [""])[0] != found.token:
        with suppress(StorageError):
            return history.open_own(database(), found.token, visitor()) or found
    return found


def _at(head: Head) -> OpenStore:
    return OpenStore(parts.read(database(), head.parts), head)


def _show(store: OpenStore) -> None:
    st.session_state["open store"] = store


def address() -> dict[str, str]:
    """The query parameters that lead back to the open store."""
    return {TOKEN: head.token} if (head := opened().head) else {}


def catch_up() -> bool:
    """Take in what another tab has done to the visitor's own store, and return whether there was any."""
    seen = opened().head
    now = history.head(database(), seen.token, visitor()) if seen and seen.is_own else None
    if not (seen and now) or now == seen:
        return False
    if now.parts == seen.parts:
        opened().head = now
        return False
    try:
        _show(_at(now))
    except InputError:
        return False  # the database's notice says why
    tell("info", f"This store was changed in another tab. The last change: {now.label}.")
    return True


@contextmanager
def _stored_or_said() -> Iterator[None]:
    try:
        yield
    except scenarios.Full as refusal:
        tell("warning", f"Your change holds until you close or reload this page. {refusal}")
    except StorageError:
        pass  # the page shows the database's notice


def change(changed: Callable[[Scenario], Scenario], label: Callable[[Scenario, Scenario], str]) -> None:
    """Append a version. It is made from the latest one, so that no other tab's change is lost.

    A store that is not the visitor's own stays as it is, and the change goes into a copy.
    """
    catch_up()
    store = opened()
    if (after := changed(store.scenario)) == store.scenario:
        return
    before = store.stored or store.scenario
    step = after, label(before, after)
    _show(OpenStore(after, store.head, before))
    with _stored_or_said():
        try:
            _show(OpenStore(after, _written(store, before, step)))
        except Stale:
            if store.head and not history.head(database(), store.head.token, visitor()):
                store.head = None  # it has been deleted, so the change begins a new store
            _show(store)
            change(changed, label)


def _written(store: OpenStore, before: Scenario, step: tuple[Scenario, str]) -> Head:
    if store.head and store.head.is_own:
        return history.append(database(), visitor(), store.head, *step)
    return history.begin(database(), visitor(), (before, _FIRST_VERSION), step)


def to_undo() -> str | None:
    """The label of the change that Undo would take back."""
    store = opened()
    if store.stored:
        return "The changes that could not be saved"
    return store.head.to_undo if store.head and store.is_own else None


def undo() -> None:
    """A change that this tab has not shown yet is not undone blindly."""
    if catch_up():
        tell("info", "Nothing was undone yet. Press Undo again to take that change back.")
        return
    if not (label := to_undo()):
        return
    store = opened()
    with _stored_or_said(), suppress(Stale):
        if store.stored:
            _show(OpenStore(store.stored, store.head))
        elif store.head:
            _show(_at(history.undo(database(), visitor(), store.head)))
        tell("success", f"Took back the change “{label}”.")


def look_at(scenario: Scenario) -> None:
    """Open a scenario beside the visitor's stores. It becomes one of them only when it is changed."""
    _show(OpenStore(scenario))
    with _stored_or_said():
        opened().head = history.head(database(), scenarios.draft_of(database(), scenario), visitor())


def begin(scenario: Scenario, label: str) -> None:
    """Open a scenario as a new store of the visitor's."""
    _show(OpenStore(scenario))
    with _stored_or_said():
        opened().head = history.begin(database(), visitor(), (scenario, label))


def save() -> None:
    """Keep the open store for good, as the visitor's own."""
    store = opened()
    if not (store.head and store.is_own):
        store.head = history.begin(database(), visitor(), (store.scenario, _FIRST_VERSION))
    elif store.stored:
        store.head = history.append(database(), visitor(), store.head, store.scenario, "Saved")
    store.stored = None
    try:
        history.save(database(), visitor(), store.head)
    except Stale:
        raise InputError(
            "This store was changed or deleted in another tab. Look at it, and save again."
        ) from None


def switch_to(token: str) -> None:
    """Open one of the visitor's listed stores."""
    try:
        found = history.open_own(database(), token, visitor())
    except StorageError:  # a database that can only be read still shows it
        found = history.head(database(), token, visitor())
    if found is None:
        raise InputError("That store is no longer there. It may have been deleted in another window.")
    _show(_at(found))


def link_to(scenario: Scenario) -> str:
    """An address at which another scenario opens, beside the visitor's stores."""
    tokens = st.session_state.setdefault("linked", {})
    if scenario not in tokens:
        try:
            tokens[scenario] = scenarios.draft_of(database(), scenario)
        except StorageError as error:
            raise InputError(str(error)) from None
    return f"./?{TOKEN}={tokens[scenario]}"
