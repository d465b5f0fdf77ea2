"""The store's record types, for the window, which reaches the store only through the core."""

from remlife_db.records import Asset, Certificate, Event, Record, StoredRun

__all__ = ["Asset", "Certificate", "Event", "Record", "StoredRun"]
