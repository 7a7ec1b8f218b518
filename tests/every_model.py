"""One model of each kind, with the options that choose another path through its code."""

import contours as ct
from contours.drives.elliptical import EllipticalDrive
from contours.drives.friction_wave import FrictionWaveDrive
from contours.drives.planetary import AATrain, CrankStage, PlanetarySet, aa_teeth
from contours.drives.precessional import PrecessionalDrive
from contours.drives.wave import PlanetaryWave, WaveDrive

LOAD = {"face_width": 20, "torque": 50}
ROUNDED = ct.Shaper(25, tip_radius=0.2)
HELICAL = ct.ExternalPair(44, 85, helix_angle=10, **LOAD)
CRANK = CrankStage.from_ratio(124, ring_tool=ct.Shaper.new(50), tips="feed", module=3)
WAVE = WaveDrive.from_ratio(124, rim=2.5, addendum=0.9, flexspline_tool=ct.Rack(tip_radius=0.2))
MODELS = {
    "spur": ct.ExternalPair(20, 40, **LOAD),
    "helical": HELICAL,
    "shaped": ct.InternalPair(30, 90, pinion_tool=ROUNDED, ring_tool=ROUNDED, helix_angle=15, tips="feed", **LOAD),
    "formed": ct.InternalPair(
        30, 90, ring_tool=ct.Formed(root_radius=0.2), limits=ct.Limits(radial_assembly=True), **LOAD
    ),
    "drawn": ct.ExternalPair(
        20, 40, pinion_tool=ct.Rack(protuberance=0.03), housing=30.5, tip_diameter=(22.4, None), chamfer=0.1,
        thickness_allowance=-0.05, limits=ct.Limits(allow_active_undercut=True), **LOAD,
    ),
    "required": ct.require(HELICAL, "loss_factor<=0.2"),
    "toleranced": ct.toleranced(HELICAL, centre_distance=0.02),
    "toleranced and required": ct.toleranced(ct.require(HELICAL, "loss_factor<=0.2"), centre_distance=0.02),
    "section": ct.section(HELICAL, "z1", "helix_angle", hold={"x1": 0.2, "x2": 0}),
    "free section": ct.section(HELICAL, "x1", "pressure_angle"),
    "aa": AATrain(*aa_teeth("1/10", "26/25", planets=3)[0]),
    "set": PlanetarySet(18, 27, 72, module=2, ring_tool=ct.Shaper.new(25)),
    "crank": CRANK,
    "wave": WAVE,
    "planetary wave": PlanetaryWave(CRANK, WAVE, flexspline_shift=3),
    "elliptical": EllipticalDrive(lobes=4),
    "friction wave": FrictionWaveDrive(),
    "rollers": PrecessionalDrive("roller"),
    "precessional": PrecessionalDrive("involute"),
}  # fmt: skip
