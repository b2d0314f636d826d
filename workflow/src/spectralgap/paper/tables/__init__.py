"""The tables. A figure's table holds every plotted number, and its table of runs what was averaged.

A rule calls one function here with its inputs by name, and gets a table for each of its outputs.
"""
