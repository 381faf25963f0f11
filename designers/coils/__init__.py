"""What the families of round wire and bar share: stock sizes, drawings and finite elements."""
