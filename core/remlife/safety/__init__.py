"""Keeping the records: backups, restoring, checking, and the log of unexpected errors."""
