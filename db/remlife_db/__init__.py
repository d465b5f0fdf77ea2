"""The store: tables, queries, migrations and the audit trail. Internal: programs use `remlife`."""
