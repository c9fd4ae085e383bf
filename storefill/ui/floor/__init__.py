"""The Floor plan page: its maps, editors and the replay of a day."""
