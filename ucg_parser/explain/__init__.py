"""Why a tree was not built. All of it is worked out after the search, from the finished chart."""
