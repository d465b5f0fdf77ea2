"""Issuing and saving certificates."""
