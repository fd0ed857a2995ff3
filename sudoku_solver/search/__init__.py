"""Backtracking. It counts solutions and never gives the reason for a step."""
