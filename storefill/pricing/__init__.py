"""The cheapest fleet and its NPV, for a scenario taken as given: for its week, or at constant load."""
