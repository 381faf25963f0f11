"""The time to a verified design, for every family."""

from collections.abc import Iterator

from benchmarks.figure import Figure, in_fresh_process

_JOINT = "--torque 30 --deflection 12"
_CURVE = "--polynomial 0.18,0.213,0.687 --deflection 3"
_DESIGNS = {
    "compression coils": f"helical-compression {_JOINT}",
    "torsion coils": f"helical-torsion {_JOINT}",
    "torsion bar": f"torsion-bar {_JOINT}",
    "spiral disc": f"spiral {_JOINT}",
    "clock spring": "spiral --torque 0.02 --deflection 180 --one-way",
    "42 spoke segments": "spoked-hinged --torque 30 --deflection 6 --set spokes=6 --set segments=7",
    "leaf-cam for a curve": f"leaf-cam {_CURVE}",
}


def measure() -> Iterator[Figure]:
    for name, arguments in _DESIGNS.items():
        elapsed, _ = in_fresh_process("-m", "springkb", "design", *arguments.split(), "--verify")
        yield Figure(f"Verified design, whole command: {name}", elapsed, 5, "s")
