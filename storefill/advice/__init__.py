"""Sign, find out first, or don't sign: one piece of advice, over all that the user has not told us."""
