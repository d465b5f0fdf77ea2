"""Carrying records between workstations, and settling what they disagree about."""
