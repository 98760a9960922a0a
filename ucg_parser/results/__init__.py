"""What a user gets back: trees, traces, explanations and their formats."""
