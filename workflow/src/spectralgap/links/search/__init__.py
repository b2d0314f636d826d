"""The search for good links. `schedule.py` says which method runs when."""
