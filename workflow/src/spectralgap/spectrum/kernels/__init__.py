"""The compiled loops of the eigensolvers, on plain arrays."""
