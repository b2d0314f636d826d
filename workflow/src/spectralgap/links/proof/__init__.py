"""The proof of how good any choice of links can be. `certificate.py` leads it."""
