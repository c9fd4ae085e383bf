"""The wave as a state machine: it advances to the next epoch, and a policy answers with actions."""
