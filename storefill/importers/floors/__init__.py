"""Maps, pictures and grids of cells, as floors."""
