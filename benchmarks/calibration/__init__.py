"""Scripts that regenerate the fitted tables."""
