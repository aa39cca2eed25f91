"""Part I: beams, cross-sections, contacts, suspensions, and the limits of linear theory."""
