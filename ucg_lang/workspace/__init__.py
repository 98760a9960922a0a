"""A knowledge base on disk and in the editor: all file I/O, and what is kept between edits."""
