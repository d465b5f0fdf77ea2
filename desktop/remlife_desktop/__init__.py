"""The Qt shell. It names no model. Internal: only the `remlife-desktop` command is public."""
