"""The best set of nodes to remove for a fixed budget."""
