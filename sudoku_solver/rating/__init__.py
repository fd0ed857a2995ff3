"""What a step log says about difficulty."""
