"""Editing features: one module each, as plain functions of a workspace, a path and an offset."""
