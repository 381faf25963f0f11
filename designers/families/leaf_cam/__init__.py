"""Tapered leaves on a shaped cam: the contact moves outward, so the spring stiffens.

Ju et al., "New nonlinear stiffness actuator with predefined torque–deflection profile".
"""

from designers.families.leaf_cam.family import LeafCam

FAMILY = LeafCam()
