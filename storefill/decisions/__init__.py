"""From simulated work and prices to the verdict, its break-evens and its risk."""
