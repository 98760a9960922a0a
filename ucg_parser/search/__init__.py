"""From a lattice of words to nodes: rule application and the search strategies."""
