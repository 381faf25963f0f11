"""What the families of round wire and bar share: stock sizes, drawings, charts and checks."""
