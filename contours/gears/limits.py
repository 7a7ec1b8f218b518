"""What the designer asks of a pair beyond bare existence."""

from dataclasses import dataclass

from contours.gears.parameters import DEFAULTS, PARAMETERS
from contours.model.description import Description, added, named_in_subclasses
from contours.model.pointwise import Pointwise
from contours.model.validation import flag


@named_in_subclasses("allow_active_undercut")
@dataclass(frozen=True)
class Limits(Description, Pointwise):
    """The least acceptable values. Lengths are in normal modules.

    `radial_assembly` asks that the pinion can be pushed into the ring radially. `allow_undercut` accepts
    undercut while it stays off the active flank. `allow_active_undercut` lets it shorten the path of contact too,
    if the true contact ratio holds and nothing collides.
    """

    contact_ratio: float = DEFAULTS["min_contact_ratio"]
    tip_thickness: float = DEFAULTS["min_tip_thickness"]
    clearance: float = DEFAULTS["min_clearance"]
    radial_assembly: bool = False
    allow_undercut: bool = False
    allow_active_undercut: bool = added(False)

    def __post_init__(self) -> None:
        self._set(
            contact_ratio=PARAMETERS["min_contact_ratio"].checked("contact_ratio", self.contact_ratio),
            tip_thickness=PARAMETERS["min_tip_thickness"].checked("tip_thickness", self.tip_thickness),
            clearance=PARAMETERS["min_clearance"].checked("clearance", self.clearance),
            radial_assembly=flag("radial_assembly", self.radial_assembly),
            allow_undercut=flag("allow_undercut", self.allow_undercut),
            allow_active_undercut=flag("allow_active_undercut", self.allow_active_undercut),
        )
