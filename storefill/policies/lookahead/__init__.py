"""The policy `lookahead`: routes that maximise the expected items home by the deadline."""
