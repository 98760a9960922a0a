"""From text to records, tokens and typed trees. Knows nothing of the model or of files."""
