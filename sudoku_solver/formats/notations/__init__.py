"""What the cells say: each program's file declares a `Notation`, and `registry` lists them."""
