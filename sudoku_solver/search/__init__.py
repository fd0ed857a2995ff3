"""Search, which finds and counts solutions. It never gives the reason for a step."""
