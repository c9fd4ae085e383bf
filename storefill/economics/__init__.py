"""From simulated work to money."""
