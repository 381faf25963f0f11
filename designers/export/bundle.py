"""Every geometry file of a design, by name."""

import math
from importlib.util import find_spec

import shapely

from designers.detail import Detail, FlatPart, Part, WirePart
from designers.errors import InputError
from designers.export import points, svg


def files(detail: Detail, *, point_unit: str = "mm", step: bool = False) -> dict[str, bytes]:
    """The same design always gives the same bytes. `point_unit` is "mm" or "in"."""
    unit = "mm" if points.metres_per(point_unit) == 1e-3 else "in"
    if step and not find_spec("build123d"):
        raise InputError(
            "step",
            'STEP files need the cad extra. In a clone of springkb, run: pip install ".[cad]"',
        )
    written = {}
    for part in detail.parts:
        if isinstance(part, FlatPart):
            from designers.export import dxf

            written[f"{part.name}.dxf"] = dxf.cut_file(part)
            written[f"{part.name}.svg"] = svg.cut_file(part)
        if step:
            from designers.export.step import step_file

            written[f"{part.name}.step"] = step_file(part)
    if written:
        written["parts.txt"] = "".join(map(_described, detail.parts)).encode()
    for stem, curve in detail.point_lists.items():
        written[f"{stem}_{unit}.txt"] = points.xyz(curve, unit, "\t")
        written[f"{stem}_{unit}.csv"] = points.xyz(curve, unit, ",")
    for stem, curve in detail.profiles.items():
        written[f"{stem}.csv"] = points.profile(curve)
    return written


def piece_mass(part: Part) -> float:
    """Of what one of the part's files shows, whatever its quantity."""
    if isinstance(part, FlatPart):
        volume = sum(outline.area for outline in part.outlines) * part.thickness
    elif isinstance(part, WirePart):
        around = math.pi * part.mean_diameter
        coiled = sum(turns * math.hypot(around, pitch) for turns, pitch in part.runs)
        volume = math.pi / 4 * part.wire_diameter**2 * (coiled + 2 * part.leg_length)
    else:
        section = shapely.Polygon(part.section)
        volume = math.tau * section.centroid.x * section.area
    return volume * part.material.density


def _described(part: Part) -> str:
    """What an outline cannot tell the shop."""
    facts = [f"make {part.quantity}", " ".join(part.material.name.split())]
    if isinstance(part, FlatPart):
        area = sum(outline.area for outline in part.outlines)
        facts += [f"{part.thickness * 1e3:.3f} mm thick", f"area {area * 1e6:.2f} mm2"]
    facts.append(f"{piece_mass(part) * 1e3:.4g} g each")
    if isinstance(part, FlatPart) and part.note:
        facts.append(part.note)
    return f"{part.name}: {'; '.join(facts)}\n"
