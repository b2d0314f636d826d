"""The sparse graph, the way in from users' objects, and connectivity."""

POSE_GRAPH = "pose_graph"
"""The graph attribute with the path of the g2o file that the network was read from."""
