"""Which links to add or to keep, what the loss of each does, and how good a choice is."""
