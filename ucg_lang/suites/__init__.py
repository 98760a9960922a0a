"""Regression tests for grammars: `.ucgtest` suites, their baselines and their coverage."""
