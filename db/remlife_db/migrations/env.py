"""Alembic's entry point. `remlife_db.schema.upgrade` passes the connection."""

from alembic import context

context.configure(connection=context.config.attributes["connection"], transactional_ddl=True)
context.run_migrations()
