"""From a pick log to the store's own figures, the back-test of the model, and what a change really saved."""
