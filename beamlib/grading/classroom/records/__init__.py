"""What every step shares: the roster, the record of a release, and how files are stored."""
