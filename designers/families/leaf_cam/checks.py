"""What every leaf-cam design is checked for, and what is reported with it."""

from dataclasses import replace

import numpy as np

from designers.candidate import Candidate
from designers.checks import rate_check
from designers.detail import Check
from designers.families.leaf_cam.assembly import Assembly
from designers.families.leaf_cam.flank import Flank
from designers.families.leaf_cam.friction import sliding
from designers.families.leaf_cam.layout import contact_modulus, twist_loss
from designers.families.leaf_cam.sizing import most_pressure
from designers.family import Problem
from designers.outline import CHORD_ERROR
from scaling.arrays import Array
from scaling.plate import plate_stiffening


def cam_error_torques(flank: Flank, error: float) -> Array:
    """The torque gained if a flank is proud by `error`: the slope of the energy that this adds."""
    return np.gradient(flank.normal_forces * error, flank.schedule.angles)


def leaf_error_torques(flank: Flank, error: float) -> Array:
    """The same for a leaf that is thicker by `error`, and so would yield less to the same force."""
    leaf, radii = flank.leaf, flank.bent.stations[:, 0]
    thick = replace(leaf, tip_height=leaf.tip_height + error, root_height=leaf.root_height + error)
    stiffer = leaf.at(radii).compliance / thick.at(radii).compliance
    return np.gradient(flank.schedule.energies * (stiffer - 1), flank.schedule.angles)


def checks_of(assembly: Assembly, candidate: Candidate, problem: Problem) -> list[Check]:
    requirement, flanks = problem.requirement, assembly.distinct_flanks
    clearance, least_gap = assembly.clearance(), requirement.making.min_gap
    span = min(each.leaf.root_radius - each.bent.stations[-1, 0] for each in flanks)
    if candidate.curve_error is None:
        target = rate_check("stiffness", candidate.stiffness, requirement)
    else:
        target = Check(
            "curve_error",
            candidate.curve_error,
            "share",
            note="The largest, against the curve as given, over the peak torque.",
        )
    return [
        target,
        Check("stress", candidate.stress, "Pa", most=candidate.allowable,
              note="The largest along any leaf, at any angle."),
        Check("root_stress", max(each.bent.stresses[:, -1].max() for each in flanks), "Pa",
              note="By the beam formula, at the root's own height."),
        _contact_pressure(assembly, candidate, problem),
        _cam_twist(assembly, candidate, problem),
        Check("min_gap", clearance.gap, "m", least=least_gap - CHORD_ERROR,
              note="Between neighbouring leaves, and from leaves to the hub, through the stroke."),
        Check("interference", clearance.overlap, "m2", most=0.0,
              note="Area shared by the cam and any leaf, working or idle, through the stroke."),
        Check("working_length", span, "m",
              note="From the last contact to the root."),
        Check("leaf_slope", max(each.bent.slopes[-1, 0] for each in flanks), "rad",
              note="At the last contact."),
        Check("plate_stiffening", plate_stiffening(
                  candidate.parameters["width"], span, candidate.material.poissons_ratio), "share",
              note="How much stiffer than a beam a leaf this wide is. It is not in the curve."),
        *_machining(flanks, requirement.making.tolerance),
        *_friction(flanks, candidate.parameters["friction"]),
    ]  # fmt: skip


def _contact_pressure(assembly: Assembly, candidate: Candidate, problem: Problem) -> Check:
    _, hard = problem.hardware.rated(problem.requirement)
    pressures = []
    for flank in assembly.distinct_flanks:
        turns = np.maximum(np.diff(flank.directions), 1e-12)
        radii = np.maximum(np.abs(np.diff(flank.points)) / turns, assembly.layout.nose_radius)
        load = flank.bent.forces[1:] * contact_modulus(flank.leaf, hard)
        pressures.append(np.sqrt(load / (np.pi * radii)).max())
    return Check(
        "contact_pressure",
        max(pressures),
        "Pa",
        most=most_pressure(problem, candidate.material),
        note="Hertz's, against first yield of the softer part. Wear is not checked.",
    )


def _cam_twist(assembly: Assembly, candidate: Candidate, problem: Problem) -> Check:
    _, hard = problem.hardware.rated(problem.requirement)
    last_slope = max(each.schedule.slopes[-1] for each in assembly.flanks)
    section = assembly.layout.hub_radius**4 - (assembly.layout.bore / 2) ** 4
    return Check(
        "cam_twist",
        twist_loss(last_slope, candidate.length, hard) / section,
        "share",
        note="The most of the peak torque lost to the hub's twist, if it is driven from one end.",
    )


def _machining(flanks: tuple[Flank, ...], tolerance: float) -> list[Check]:
    peak = max(each.schedule.torques[-1] for each in flanks)
    by_cam = max(cam_error_torques(each, tolerance).max() for each in flanks)
    by_leaf = max(leaf_error_torques(each, 2 * tolerance).max() for each in flanks)
    return [
        Check("cam_error_torque", by_cam, "Nm",
              note="The most that the torque moves if a whole flank is off by the cutting "
              "tolerance. Waves in it do more."),
        Check("rate_tolerance", by_leaf / peak, "share",
              note="The share of peak torque gained if both faces of a leaf are proud by it."),
        Check("worst_machining_error", (2 * by_cam + by_leaf) / peak, "share",
              note="Of peak torque, with the flank and both faces off the same way."),
    ]  # fmt: skip


def _friction(flanks: tuple[Flank, ...], friction: float) -> list[Check]:
    slides = [sliding(each, friction) for each in flanks]
    return [
        Check("sliding_distance", max(each.distances[-1] for each in slides), "m",
              note="Of a leaf on its flank, from rest to full deflection."),
        Check("friction_power", max(each.torques.max() for each in slides), "W",
              note="The most, at a deflection rate of 1 rad/s."),
        Check("efficiency", min(each.efficiency for each in slides), "share",
              note="Energy stored over work put in, at the assumed coefficient of friction."),
        Check("hysteresis", max(each.hysteresis for each in slides), "share",
              note="Work lost to sliding in a cycle. The published prototype, whose leaves were "
              "bolted in, showed more."),
    ]  # fmt: skip
