"""Other ways to cut the cost of picking: what each saves, what it is worth, and the best plan of them."""
