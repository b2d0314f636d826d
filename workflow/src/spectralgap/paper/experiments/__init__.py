"""What each figure computes on a batch of networks."""
