"""One drawn flexure."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from shapely import Polygon

from designers.beams import Rod, State, tip_compliance
from designers.flexure.beam import Beam
from designers.flexure.edge import arc, flexure_edge
from designers.flexure.spec import FlexureSpec, Tip
from designers.plane import as_complex, as_pairs
from scaling.arrays import Array


@dataclass(frozen=True, eq=False)
class Flexure:
    """It lies along +x, with the axis at the origin."""

    spec: FlexureSpec
    tip: Tip
    beam: Beam
    control_points: int  # none if it is straight
    deflection: float  # of the tip under `spec.force`, at the initial rate
    stress: float  # on the spec's basis

    @cached_property
    def edge(self) -> Array:
        """From the root circle on the −y side, round the tip, to the root circle on the +y side."""
        return flexure_edge(self.spec, self.tip, self.beam)

    @cached_property
    def polygon(self) -> Polygon:
        """All of it that is inside the root circle."""
        edge = as_complex(self.edge)
        root = arc(0, edge[-1], float(np.angle(edge[0] / edge[-1])))
        return Polygon(as_pairs(np.concatenate([edge, root[1:-1]])))

    def rate_change(self, state: State, error: float) -> float:
        """The share by which the rate moves if both edges are off by `error`, bent as in `state`.

        Stiffness goes with the cube of the width; each station counts by the energy it stores.
        """
        energies = state.rod.hinge_compliances * state.moments**2
        return float(np.average(3 * error / self.beam.half_width[::-1], weights=energies))

    def rod(self, mirrored: bool = False) -> Rod:
        """A large-deflection rod with the flexure's initial rate; `mirrored` swaps ±y."""
        spec, centre = self.spec, self.beam.centre[::-1]
        section = (
            as_pairs(centre.conj() if mirrored else centre),
            2 * self.beam.half_width[::-1],
            spec.thickness,
        )
        plain = Rod.rectangular(*section, spec.youngs_modulus, spec.shear_modulus)
        scale = tip_compliance(plain)[1, 1] * spec.force / self.deflection
        return Rod.rectangular(*section, scale * spec.youngs_modulus, scale * spec.shear_modulus)
