"""The batch strategy: score against the whole bottom of the spectrum, and remove many nodes."""
