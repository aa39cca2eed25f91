"""Part III: strain energy, Castigliano's theorem, helical springs and Rayleigh-Ritz."""
