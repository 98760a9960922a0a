"""Results as text for people. These are plain functions, which know of no terminal."""
