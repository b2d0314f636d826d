"""What the workflow needs to plan its jobs, run them and keep them fresh."""
