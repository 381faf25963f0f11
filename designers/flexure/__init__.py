"""Tapered cantilever flexures on a camshaft: what every ring of them shares.

Closed forms, which broadcast and need only NumPy:
    equations   those of Bons et al., "A Lightweight Rotary Spring Design, Part I"
    spec        `FlexureSpec`, what one flexure must do and in what room, and its `Tip`
    rules       neck, tip, rim, dowel and tooth sizes
    estimate    `estimate(spec)`: its area and widths, and the bounds inside which it can be drawn

Geometry, to be imported only where it is wanted:
    shaping     `shape_flexure(spec, tip, rim)` gives a `Flexure`: edge, polygon, rod and stress
    ring        `ring_outline`, `notched_edge` and `dowel_angles`, from edges turned into place
    cam         `CamFlank`, `slot_edge`, `cam_outline`, and `CamContact` for the rod
    stroke      `follow_cam(flexure)`: torque, friction and the bent edge through the stroke
    elements    `solve_alone(flexure, rim)` and `solve`: finite elements

Plane points are complex (x + iy) where they are typed `Complex`, and otherwise (n, 2).
"""
