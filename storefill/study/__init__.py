"""The single wave of the study: replications, their statistics, and fleets at constant load."""
