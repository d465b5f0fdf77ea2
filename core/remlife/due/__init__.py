"""Rule packs, schedules, and the list of what is due."""
