"""Compiled inner loops. They take and return plain arrays, and check nothing."""
