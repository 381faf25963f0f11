"""Write the spoked spring's table of shapes: `python -m benchmarks.calibration.spoked`."""

import numpy as np

from designers.families.spoked_hinged import frame, table
from designers.families.spoked_hinged.layout import (
    LEAST_FILL,
    LEAST_ODDS,
    TOPOLOGIES,
    Layout,
    Topology,
    hub_ratio,
    widest,
)
from scaling.arrays import Array

# The deflection axis ends smoothly short of the first of these.
TOP_STRAIN, TOP_HARDENING, TOP_ANGLE = 0.012, 0.06, 0.9
FILLET_AREA = 2 * (1 - np.pi / 4)  # of a pair, over their radius squared


def top_angle(layout: Layout, probe: Array) -> Array:
    widths, bent = frame.tapered(layout, probe, layout.width)
    strain = frame.stresses(layout, widths, bent).max(axis=1, keepdims=True)
    hardening = np.abs(bent.torque / probe / frame.small_rate(layout, widths) - 1)
    # A spoke that turns back to its pin buckles in its plane, the sooner the larger its hub.
    stable = TOP_ANGLE * (1 if layout.topology.segments % 2 else 1 - layout.hub)
    use = (strain / TOP_STRAIN) ** 2 + hardening / TOP_HARDENING + (probe / stable) ** 2
    return probe / np.sqrt(use)


def clearances(layout: Layout, widths: Array, points: Array) -> tuple[Array, Array, Array]:
    """The least gap, and the room around the pin, for centre lines in both directions."""
    shape, numbers = layout.topology, layout.segment_numbers
    points, half = points.astype(np.complex64), (widths / 2).astype(np.float32)
    stations = layout.stations.astype(np.float32)
    at_rest = layout.points.astype(np.complex64)
    # Two places face each other only if the way between them doubles back.
    way = np.abs(stations[:, :, None] - stations[:, None])
    facing = way > 1.4 * np.abs(at_rest[:, :, None] - at_rest[:, None])
    both = half[:, :, None] + half[:, None]
    sector = np.exp(2j * np.pi / shape.spokes).astype(np.complex64)
    gaps, rooms = [], []
    for own in points:
        apart = np.abs(own[:, :, None] - own[:, None])
        gaps.append(np.where(facing, apart - both, 1.0).min(axis=(1, 2)))
        rooms.append(np.where(numbers < numbers[-1] - 1, apart[:, -1] - half, 1.0).min(axis=1))
        radii = np.abs(own)
        gaps.append(np.where(numbers > 0, radii - half - layout.hub, 1.0).min(axis=1))
        if shape.clamped:
            gaps.append(np.where(numbers < numbers[-1], 1 - radii - half, 1.0).min(axis=1))
    for neighbour in (points[1].conj() * sector, points[1].conj() / sector):
        apart = np.abs(points[0][:, :, None] - neighbour[:, None])
        gaps.append((apart - both).min(axis=(1, 2)))
        rooms += [(apart[:, -1] - half).min(axis=1), (apart[:, :, -1] - half).min(axis=1)]
    rooms.append(1 - layout.hub[:, 0])
    return np.min(gaps, axis=0), np.min(rooms, axis=0), (np.abs(points) + half).max(axis=(0, 2))


def on_the_way(layout: Layout, widths: Array, angle: Array) -> Array:
    """The centre lines at half of `angle`, where a turn can reach further than at either end."""
    bent = frame.Bent.at_rest(layout)
    for _ in range(12):
        bent = frame.step(layout, widths, angle / 2, bent)
    return bent.points


def measured(layout: Layout, angle: Array) -> table.Shape:
    widths, bent = frame.tapered(layout, angle, layout.width)
    if unsettled := (~frame.is_settled(layout, widths, angle, bent)).sum():
        print(f"{unsettled} frames of {layout.topology} have not converged.")
    rate = bent.torque / angle
    poses = np.array([layout.points] * 2), on_the_way(layout, widths, angle), bent.points
    gaps, rooms, reaches = zip(*(clearances(layout, widths, each) for each in poses), strict=True)
    at_root, at_tip = frame.end_fillets(layout, widths)
    fillets = FILLET_AREA * (at_root**2 + layout.topology.clamped * at_tip**2)
    relative = widths / layout.width
    return table.Shape(
        log_rate=np.log(rate / layout.width**3)[:, 0],
        log_strain=np.log(
            (frame.stresses(layout, widths, bent) / angle / layout.width).max(axis=1)
        ),
        hardening=(rate / frame.small_rate(layout, widths) - 1)[:, 0],
        gap=np.min(gaps, axis=0),
        eye_room=np.min(rooms, axis=0),
        reach=np.max(reaches, axis=0),
        force=(np.abs(bent.force).max(axis=0) / bent.torque)[:, 0],
        length=(layout.stations[:, -1:] + fillets / layout.width)[:, 0],
        root=relative[:, 0],
        tip=relative[:, -1],
        thinnest=relative.min(axis=1),
    )


def tabulated(topology: Topology) -> tuple[Array, Array]:
    odds = np.geomspace(LEAST_ODDS, topology.most_odds, table.HUBS).repeat(table.WIDTHS)[:, None]
    fill = np.tile(np.linspace(LEAST_FILL**0.5, 1, table.WIDTHS) ** 2, table.HUBS)[:, None]
    hub = hub_ratio(odds, topology.span)
    layout = Layout(topology, hub, fill * widest(hub, topology.span, topology.spread))
    top = top_angle(layout, 0.6 * top_angle(layout, 0.1 * layout.width))
    for _ in range(8):  # keep a tenth short of where a frame fails to settle
        widths, bent = frame.tapered(layout, 1.1 * top, layout.width)
        settled = frame.is_settled(layout, widths, 1.1 * top, bent)
        settled &= np.abs(bent.torque / (1.1 * top) / frame.small_rate(layout, widths) - 1) < 0.1
        if settled.all():
            break
        top = np.where(settled, top, 0.85 * top)
    levels = [measured(layout, share * top) for share in np.linspace(1e-4, 1, table.ANGLES)]
    return np.log(top[:, 0]), np.transpose(levels, (2, 0, 1))


def main() -> None:
    tops, shapes = zip(*map(tabulated, TOPOLOGIES), strict=True)
    if not np.isfinite(shapes).all():
        raise SystemExit("Some frames did not converge.")
    rounded = np.round(np.array(shapes) * 4096) / 4096  # compresses well
    np.savez_compressed(table.PATH, log_top_angle=np.array(tops), shapes=rounded.astype(np.float32))


if __name__ == "__main__":
    main()
