"""A pinion's shift against its addendum

The wheel is a stock one, unshifted, so the second freedom is the height of the pinion's teeth.
"""

import contours as ct

pair = ct.ExternalPair(12, 40, tips="standard", min_clearance=0.1, min_tip_thickness=0.25)
heights = ct.section(pair, "x1", "pinion_addendum", hold={"x2": 0}, ranges={"pinion_addendum": (0.2, 1.3)})
ct.save_figure(ct.plot(heights, isolines=["contact_ratio"]), "section_addendum.png", dpi=200)
