"""Rows and columns: delimited text and sheets, as edge lists or matrices."""
