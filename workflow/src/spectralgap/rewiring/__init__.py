"""Raise λ₂ by moving links, for comparison with removing nodes."""

LARGEST_SIZE = 2000
MOST_SWAPPED_LINKS = 10_000  # all pairs of links are tried
