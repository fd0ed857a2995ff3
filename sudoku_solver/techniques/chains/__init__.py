"""Chains of strong and weak links: one graph, one search, and different sets of links."""
