"""A floor of any shape, drawn or loaded: where its categories stand, and the shortest ways between them."""
