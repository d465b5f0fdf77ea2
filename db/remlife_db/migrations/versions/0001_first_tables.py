"""The first tables."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def _record_columns() -> list[sa.Column[Any]]:
    return [
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("revision", sa.Uuid(), nullable=False),
        sa.Column("voided", sa.Boolean(), nullable=False),
    ]


def _reference(name: str, column: str, table: str) -> sa.ForeignKeyConstraint:
    return sa.ForeignKeyConstraint(
        [column], [f"{table}.id"], name=name, deferrable=True, initially="DEFERRED"
    )


def upgrade() -> None:
    op.create_table(
        "assets",
        *_record_columns(),
        sa.Column("tag", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("type", sa.Text(), nullable=False),
        sa.Column("group", sa.Text(), nullable=False),
        sa.Column("location", sa.Text(), nullable=False),
        sa.Column("parent_id", sa.Uuid(), nullable=True),
        sa.Column("serial", sa.Text(), nullable=False),
        sa.Column("maker", sa.Text(), nullable=False),
        sa.Column("in_service", sa.Date(), nullable=True),
        sa.Column("observed_from", sa.Date(), nullable=True),
        sa.Column("rated_load_t", sa.Double(), nullable=True),
        sa.Column("design_life_years", sa.Double(), nullable=True),
        sa.Column("custom", sa.Text(), nullable=False),
        _reference("fk_assets_parent_id", "parent_id", "assets"),
        sa.PrimaryKeyConstraint("id", name="pk_assets"),
    )
    op.create_index("ix_assets_group", "assets", ["group"])
    op.create_index("ix_assets_parent_id", "assets", ["parent_id"])
    op.create_index(
        "uq_assets_tag",
        "assets",
        ["tag"],
        unique=True,
        sqlite_where=sa.text("NOT voided"),
        postgresql_where=sa.text("NOT voided"),
    )
    op.create_table(
        "audit_entries",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("sequence", sa.Integer(), nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("action", sa.Text(), nullable=False),
        sa.Column("table_name", sa.Text(), nullable=False),
        sa.Column("reason", sa.Text(), nullable=False),
        sa.Column("hash", sa.String(length=64), nullable=False),
        sa.Column("old", sa.Text(), nullable=False),
        sa.Column("new", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_audit_entries"),
        sa.UniqueConstraint("sequence", name="uq_audit_entries_sequence"),
    )
    op.create_table(
        "contents",
        sa.Column("sha256", sa.String(length=64), nullable=False),
        sa.Column("bytes", sa.LargeBinary(), nullable=False),
        sa.PrimaryKeyConstraint("sha256", name="pk_contents"),
    )
    op.create_table(
        "settings",
        *_record_columns(),
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("value", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_settings"),
    )
    op.create_index("uq_settings_key", "settings", ["key"], unique=True)
    op.create_table(
        "store_info",
        sa.Column("key", sa.String(length=64), nullable=False),
        sa.Column("value", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("key", name="pk_store_info"),
    )
    op.create_table(
        "events",
        *_record_columns(),
        sa.Column("asset_id", sa.Uuid(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("date", sa.DateTime(), nullable=False),
        sa.Column("restored", sa.DateTime(), nullable=True),
        sa.Column("last_seen_sound", sa.DateTime(), nullable=True),
        sa.Column("note", sa.Text(), nullable=False),
        _reference("fk_events_asset_id", "asset_id", "assets"),
        sa.PrimaryKeyConstraint("id", name="pk_events"),
    )
    op.create_index("ix_events_asset_id", "events", ["asset_id"])
    op.create_table(
        "runs",
        *_record_columns(),
        sa.Column("model", sa.Text(), nullable=False),
        sa.Column("model_version", sa.Text(), nullable=False),
        sa.Column("asset_id", sa.Uuid(), nullable=True),
        sa.Column("group", sa.Text(), nullable=False),
        sa.Column("as_of", sa.Date(), nullable=False),
        sa.Column("saved_at", sa.DateTime(), nullable=False),
        sa.Column("saved_by", sa.Text(), nullable=False),
        sa.Column("given", sa.Text(), nullable=False),
        sa.Column("typed_over", sa.Text(), nullable=False),
        sa.Column("from_history", sa.Text(), nullable=False),
        sa.Column("summary", sa.Text(), nullable=False),
        sa.Column("parameters_hash", sa.String(length=64), nullable=False),
        sa.Column("result_hash", sa.String(length=64), nullable=False),
        _reference("fk_runs_asset_id", "asset_id", "assets"),
        sa.ForeignKeyConstraint(["parameters_hash"], ["contents.sha256"], name="fk_runs_parameters_hash"),
        sa.ForeignKeyConstraint(["result_hash"], ["contents.sha256"], name="fk_runs_result_hash"),
        sa.PrimaryKeyConstraint("id", name="pk_runs"),
    )
    op.create_index("ix_runs_asset_id", "runs", ["asset_id"])
    op.create_table(
        "certificates",
        *_record_columns(),
        sa.Column("series", sa.Text(), nullable=False),
        sa.Column("sequence", sa.Integer(), nullable=False),
        sa.Column("number", sa.Text(), nullable=False),
        sa.Column("run_id", sa.Uuid(), nullable=True),
        sa.Column("asset_id", sa.Uuid(), nullable=True),
        sa.Column("group", sa.Text(), nullable=False),
        sa.Column("signer", sa.Text(), nullable=False),
        sa.Column("issued_at", sa.DateTime(), nullable=False),
        sa.Column("pdf_hash", sa.String(length=64), nullable=False),
        _reference("fk_certificates_asset_id", "asset_id", "assets"),
        sa.ForeignKeyConstraint(["pdf_hash"], ["contents.sha256"], name="fk_certificates_pdf_hash"),
        _reference("fk_certificates_run_id", "run_id", "runs"),
        sa.PrimaryKeyConstraint("id", name="pk_certificates"),
    )
    op.create_index("ix_certificates_asset_id", "certificates", ["asset_id"])
    op.create_index("ix_certificates_run_id", "certificates", ["run_id"])
    op.create_index("uq_certificates_series", "certificates", ["series", "sequence"], unique=True)
