"""Figures. Each is drawn from its table alone."""
