"""The parts of the pages about the study's single wave."""
