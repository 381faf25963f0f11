# Something impossible: 100 N·m at 20° in 30 g. It says which limit to relax, and how far.
springkb rank --torque 100 --deflection 20 --max-mass 30g --max-diameter 90 --max-length 30  # exits 1
