# A humanoid hip: 200 N·m at 5°, with a 30 mm bore for cables.
springkb rank --torque 200 --deflection 5 --min-bore 30
springkb rank --torque 200 --deflection 5 --min-bore 30 --max-diameter 120 --max-length 25
