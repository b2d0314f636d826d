"""The sparse graph, the way in from users' objects, and connectivity."""
