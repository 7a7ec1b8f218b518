"""A shop's cutters and their regrinding

Which shapers cut the ring of 22/60 at the shifts (0.3, 0.8). Each line runs from a cutter as it is today down to its
least diameter. The largest leaves the region before it is worn out, and the smallest lies just outside.
"""

import contours as ct

sizes = [(14, 33.2, 31.8), (25, 55.4, 53.6), (38, 82.2, 79.4), (50, 106.6, 103)]
shop = [ct.Cutter(f"S-{z0}", module=2, z0=z0, shaper_diameter=now, least_diameter=least) for z0, now, least in sizes]
choice = ct.choose_cutters(ct.InternalPair(22, 60, module=2), shop, at=(0.3, 0.8))
ct.save_figure(ct.plot_cutters(choice), "shop_cutters.png", dpi=200)
