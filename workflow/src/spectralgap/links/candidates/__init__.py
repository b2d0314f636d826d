"""The links to choose from, with their weights, costs and lengths, and what may be spent."""
