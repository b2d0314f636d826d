"""The public functions and their results. Each poses a `Problem`, and hands it to the numerics."""
