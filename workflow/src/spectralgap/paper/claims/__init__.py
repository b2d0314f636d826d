"""Judge the paper's claims from the result tables."""
