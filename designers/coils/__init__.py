"""What the helical families share: stock wire, drawings of coils, and a check by rod theory."""
