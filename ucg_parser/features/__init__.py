"""Attributes, atoms, feature structures and unification."""
