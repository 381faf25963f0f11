# A gripper's return spring: 20 N·mm at 180°, one way, in US units.
springkb rank --torque "2.83 oz-in" --deflection 180 --one-way --units us
springkb design helical-torsion --torque "20 N·mm" --deflection 180 --one-way --units us
