"""Every cutter that makes the paper's pair at one point

The section of 123/124 over the shaper's teeth and shift, with the feeds held at 0 and 1. Regrinding moves
a cutter straight down.
"""

import contours as ct

pair = ct.InternalPair(123, 124, z0=50, tips="feed")
cutters = ct.section(pair, "z0", "x0", hold={"x1": 0, "x2": 1}, plane="feed")
marks = {f"new, {z0} teeth": (z0, ct.Shaper.new(z0).x0) for z0 in (25, 50, 100)}
ct.save_figure(ct.plot(cutters, marks=marks), "section_paper_cutters.png", dpi=200)
