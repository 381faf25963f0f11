"""Size every kind of spring for a joint, and rank them fairly."""
