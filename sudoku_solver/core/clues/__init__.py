"""The engine's side of a clue: its parts as automata, and which digits those allow together."""
