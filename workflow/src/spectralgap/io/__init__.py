"""Read networks from the files that researchers have, and write them."""
