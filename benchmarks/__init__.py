"""Speed and memory. Run with `python scripts/run.py bench [NAME...]`."""
