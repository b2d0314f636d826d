"""The paper's experiments: what the workflow's rules and scripts call."""
