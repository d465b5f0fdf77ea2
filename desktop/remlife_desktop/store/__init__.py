"""The store as a whole: backups, checking, exchange and servers."""
