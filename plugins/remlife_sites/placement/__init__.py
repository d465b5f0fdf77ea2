"""`site-placement`: repair points on a real network."""
