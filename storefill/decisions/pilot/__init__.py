"""Sign, count first, or walk away: what it is worth to know how many shoppers help."""
