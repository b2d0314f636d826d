"""g2o and TORO pose graphs. `lines` knows what each line means, for `reading` and `writing`."""
