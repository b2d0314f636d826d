"""Sequential node removal: the loop, Eq. 3 and the strategies."""
