"""The sparse graph, the way in from users' objects, and connectivity."""

POSE_GRAPH = "pose_graph"
"""The graph attribute with the text of the g2o file that the network was read from."""
ODOMETRY = "odometry"
"""The graph attribute with a pose graph's links between successive poses, as in "0 1,1 2"."""
BASE_POWER = "base_power"
"""The graph attribute of a grid with the MW that a branch of weight 1 carries at most."""
