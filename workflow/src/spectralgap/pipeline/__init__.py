"""What a workflow needs, whatever the paper."""
