"""The catalog, ranking, what-if studies, and reading users' files and units."""
