"""Pages and dialogs for assets and their history."""
