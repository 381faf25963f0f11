"""A flat part as DXF R2000: closed polylines in millimetres, with the axis at the origin."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import ezdxf
import numpy as np
import shapely

from designers.detail import FlatPart

_LAYER = "CUT"
_OPTIONS_LOCK = threading.Lock()


def cut_file(part: FlatPart) -> bytes:
    left, bottom, right, top = (shapely.total_bounds(part.outlines) * 1e3).round(6).tolist()
    with _without_dates():
        document = ezdxf.new("R2000", units=ezdxf.units.MM)
        document.layers.add(_LAYER)
        space = document.modelspace()
        for outline in part.outlines:
            for ring in shapely.get_rings(shapely.orient_polygons(outline)):
                points = (shapely.get_coordinates(ring) * 1e3).round(6) + 0.0
                points = points[:-1][np.diff(points, axis=0).any(axis=1)]
                polyline = space.add_lwpolyline([], close=True, dxfattribs={"layer": _LAYER})
                # All at once: appending takes time that grows with the square of their number.
                polyline.lwpoints.set(np.pad(points, ((0, 0), (0, 3))))
        space.reset_extents((left, bottom, 0), (right, top, 0))
        centre = ((left + right) / 2, (bottom + top) / 2)
        document.set_modelspace_vport(1.1 * max(right - left, top - bottom), centre)
        text = io.StringIO()
        document.write(text)
    return document.encode(text.getvalue())


@contextmanager
def _without_dates() -> Iterator[None]:
    """ezdxf stamps the time and random ids on a file unless this process-wide option is set."""
    with _OPTIONS_LOCK:
        before = ezdxf.options.write_fixed_meta_data_for_testing
        ezdxf.options.write_fixed_meta_data_for_testing = True
        try:
            yield
        finally:
            ezdxf.options.write_fixed_meta_data_for_testing = before
