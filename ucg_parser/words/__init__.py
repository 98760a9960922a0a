"""From text to a lattice of words."""
