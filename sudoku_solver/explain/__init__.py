"""Words and pictures, derived from steps and their proofs."""
