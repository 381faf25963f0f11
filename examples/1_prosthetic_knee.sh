# A prosthetic knee: 150 N·m/rad to 14°, inside Ø67 × 10 mm. Rank, then drill down and export.
springkb rank --stiffness 150 --deflection 14 --max-diameter 67 --max-length 10
springkb design cantilever-flexure --stiffness 150 --deflection 14 --max-diameter 67 --max-length 10 --verify --out knee
