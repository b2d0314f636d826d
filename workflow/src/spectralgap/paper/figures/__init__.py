"""A module for each figure, with its table in `tabulate` and its drawing in `draw`.

A figure's table holds every plotted number, and its table of runs holds what was averaged.
"""
