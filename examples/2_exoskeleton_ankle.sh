# An exoskeleton ankle: 1.5 N·m/deg to 80 N·m, Ø100 mm at most, infinite life.
springkb rank --stiffness "1.5 Nm/deg" --torque 80 --max-diameter 100 --cycles infinite
# A joint is flat, and an ankle pushes off one way.
springkb rank --stiffness "1.5 Nm/deg" --torque 80 --max-diameter 100 --cycles infinite --max-length 100 --one-way
