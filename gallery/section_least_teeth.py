"""The fewest teeth at each pressure angle

Both shifts are free, so a point is feasible if the pair exists at all with these limits.
"""

import contours as ct

pair = ct.ExternalPair(12, 40, min_contact_ratio=1.2, min_tip_thickness=0.25)
teeth = ct.section(pair, "pressure_angle", "z1", ranges={"pressure_angle": (12, 30), "z1": (6, 20)})
ct.save_figure(ct.plot(teeth), "section_least_teeth.png", dpi=200)
