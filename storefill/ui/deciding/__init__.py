"""The parts of the pages that give the advice."""
