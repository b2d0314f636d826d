"""The drawings, with a module for each figure. Each `draw` takes a table from `paper/tables`."""
