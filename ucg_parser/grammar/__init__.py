"""The compiled form of a knowledge base. Every name in it is resolved and canonical."""
