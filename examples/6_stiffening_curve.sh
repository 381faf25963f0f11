# A stiffening curve, as a European spreadsheet saves it. Run from the project's folder.
springkb rank --profile examples/stiffening_curve.csv --max-diameter 100
springkb design progressive-flexure --profile examples/stiffening_curve.csv --max-diameter 100
