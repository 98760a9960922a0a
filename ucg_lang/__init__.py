"""The UCG language and workbench."""
