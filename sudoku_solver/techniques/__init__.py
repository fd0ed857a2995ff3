"""The finders: each looks for one kind of deduction, and knows nothing of scores or wording."""
