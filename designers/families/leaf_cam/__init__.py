"""Tapered leaves on a shaped cam (Ju et al.): the contact moves outward, so the spring stiffens."""

from designers.families.leaf_cam.family import LeafCam

FAMILY = LeafCam()
