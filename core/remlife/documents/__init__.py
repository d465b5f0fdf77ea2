"""Certificates: what they say, how they are typeset, and their issue."""
