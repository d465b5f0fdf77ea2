"""`axlebox-interval`: the safe interval, the inspections within it, and the longest haul."""
