"""The tests' stores, at the effort that users get."""

from tests.advice import stores

SURE, CLOSE, HOPELESS, BRITISH_COUNTED = (
    store.replace({"decision.effort": "normal"})
    for store in (stores.SURE, stores.CLOSE, stores.HOPELESS, stores.BRITISH_COUNTED)
)
