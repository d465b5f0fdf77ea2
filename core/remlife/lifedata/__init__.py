"""Life-data statistics that the built-in plugins share. Internal: not part of the plugin contract."""
