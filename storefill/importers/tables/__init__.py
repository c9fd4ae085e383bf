"""From bytes to cells: encodings, workbooks, numbers and times."""
