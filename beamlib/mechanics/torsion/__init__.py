"""Part II: bars in torsion, the micromirror, the 6 × 6 compliance, and plane stress."""

import lazy_loader

# A pickle may name the bar's class by this package's path.
__getattr__, __dir__, _ = lazy_loader.attach(__name__, submod_attrs={"bar": ["TorsionBar"]})
