"""The due list, rule packs and an asset's schedules."""
