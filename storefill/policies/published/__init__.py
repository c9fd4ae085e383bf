"""The paper's twelve policies: three independent choices of sequencing, abandoning and reallocation."""
