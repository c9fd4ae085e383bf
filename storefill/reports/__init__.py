"""What leaves the program for a finance director: a workbook and a printable report."""
