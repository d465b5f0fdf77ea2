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
        "asset_places",
        sa.Column("asset_id", sa.Uuid(), nullable=False),
        sa.Column("order", sa.Text().with_variant(sa.Text(collation="C"), "postgresql"), nullable=False),
        sa.Column("group", sa.Text().with_variant(sa.Text(collation="C"), "postgresql"), nullable=True),
        sa.Column("location", sa.Text().with_variant(sa.Text(collation="C"), "postgresql"), nullable=True),
        sa.Column("parent_id", sa.Uuid(), nullable=True),
        sa.Column("words", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("asset_id", name="pk_asset_places"),
    )
    op.create_index("ix_asset_places_group", "asset_places", ["group", "order", "asset_id"])
    op.create_index("ix_asset_places_location", "asset_places", ["location", "order", "asset_id"])
    op.create_index("ix_asset_places_order", "asset_places", ["order", "asset_id"])
    op.create_index("ix_asset_places_parent_id", "asset_places", ["parent_id", "order", "asset_id"])
    op.create_table(
        "asset_words",
        sa.Column("word", sa.Text().with_variant(sa.Text(collation="C"), "postgresql"), nullable=False),
        sa.Column("order", sa.Text().with_variant(sa.Text(collation="C"), "postgresql"), nullable=False),
        sa.Column("asset_id", sa.Uuid(), nullable=False),
        sa.PrimaryKeyConstraint("word", "order", "asset_id", name="pk_asset_words"),
        sqlite_with_rowid=False,
    )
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
        sa.Column("merged_into_id", sa.Uuid(), nullable=True),
        _reference("fk_assets_merged_into_id", "merged_into_id", "assets"),
        _reference("fk_assets_parent_id", "parent_id", "assets"),
        sa.PrimaryKeyConstraint("id", name="pk_assets"),
    )
    op.create_index("ix_assets_group", "assets", ["group"])
    op.create_index("ix_assets_merged_into_id", "assets", ["merged_into_id"])
    op.create_index("ix_assets_parent_id", "assets", ["parent_id"])
    op.create_index("ix_assets_tag", "assets", ["tag"])
    op.create_table(
        "audit_entries",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("sequence", sa.Integer(), nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("origin", sa.Text(), nullable=False),
        sa.Column("action", sa.Text(), nullable=False),
        sa.Column("table_name", sa.Text(), nullable=False),
        sa.Column("reason", sa.Text(), nullable=False),
        sa.Column("hash", sa.String(64), nullable=False),
        sa.Column("old", sa.Text(), nullable=False),
        sa.Column("new", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_audit_entries"),
        sa.UniqueConstraint("sequence", name="uq_audit_entries_sequence"),
    )
    op.create_table(
        "contents",
        sa.Column("sha256", sa.String(64), nullable=False),
        sa.Column("bytes", sa.LargeBinary(), nullable=False),
        sa.PrimaryKeyConstraint("sha256", name="pk_contents"),
    )
    op.create_table(
        "rivals",
        sa.Column("record_id", sa.Uuid(), nullable=False),
        sa.Column("revision", sa.Uuid(), nullable=False),
        sa.Column("table_name", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("record_id", "revision", name="pk_rivals"),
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
        sa.Column("key", sa.String(64), nullable=False),
        sa.Column("value", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("key", name="pk_store_info"),
    )
    op.create_table(
        "events",
        *_record_columns(),
        sa.Column("asset_id", sa.Uuid(), nullable=False),
        sa.Column("date", sa.DateTime(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("restored", sa.DateTime(), nullable=True),
        sa.Column("last_seen_sound", sa.DateTime(), nullable=True),
        sa.Column("replaced", sa.Text(), nullable=False),
        sa.Column("station", sa.Text(), nullable=False),
        sa.Column("failure_mode", sa.Text(), nullable=False),
        sa.Column("mechanism", sa.Text(), nullable=False),
        sa.Column("cause", sa.Text(), nullable=False),
        sa.Column("note", sa.Text(), nullable=False),
        _reference("fk_events_asset_id", "asset_id", "assets"),
        sa.PrimaryKeyConstraint("id", name="pk_events"),
    )
    op.create_index("ix_events_asset_id", "events", ["asset_id"])
    op.create_table(
        "inspections",
        *_record_columns(),
        sa.Column("asset_id", sa.Uuid(), nullable=False),
        sa.Column("date", sa.DateTime(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("inspector", sa.Text(), nullable=False),
        sa.Column("verdict", sa.Text(), nullable=False),
        sa.Column("next_due", sa.Date(), nullable=True),
        sa.Column("note", sa.Text(), nullable=False),
        sa.Column("checklist", sa.Text(), nullable=False),
        sa.Column("load_tests", sa.Text(), nullable=False),
        _reference("fk_inspections_asset_id", "asset_id", "assets"),
        sa.PrimaryKeyConstraint("id", name="pk_inspections"),
    )
    op.create_index("ix_inspections_asset_id", "inspections", ["asset_id"])
    op.create_table(
        "kept_tables",
        *_record_columns(),
        sa.Column("model", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("content_hash", sa.String(64), nullable=False),
        sa.ForeignKeyConstraint(["content_hash"], ["contents.sha256"], name="fk_kept_tables_content_hash"),
        sa.PrimaryKeyConstraint("id", name="pk_kept_tables"),
    )
    op.create_table(
        "meter_readings",
        *_record_columns(),
        sa.Column("asset_id", sa.Uuid(), nullable=False),
        sa.Column("date", sa.DateTime(), nullable=False),
        sa.Column("unit", sa.Text(), nullable=False),
        sa.Column("value", sa.Double(), nullable=False),
        sa.Column("replaced", sa.Boolean(), nullable=False),
        sa.Column("note", sa.Text(), nullable=False),
        _reference("fk_meter_readings_asset_id", "asset_id", "assets"),
        sa.PrimaryKeyConstraint("id", name="pk_meter_readings"),
    )
    op.create_index("ix_meter_readings_asset_id", "meter_readings", ["asset_id"])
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
        sa.Column("parameters_hash", sa.String(64), nullable=False),
        sa.Column("result_hash", sa.String(64), nullable=False),
        _reference("fk_runs_asset_id", "asset_id", "assets"),
        sa.ForeignKeyConstraint(["parameters_hash"], ["contents.sha256"], name="fk_runs_parameters_hash"),
        sa.ForeignKeyConstraint(["result_hash"], ["contents.sha256"], name="fk_runs_result_hash"),
        sa.PrimaryKeyConstraint("id", name="pk_runs"),
    )
    op.create_index("ix_runs_asset_id", "runs", ["asset_id"])
    op.create_table(
        "schedules",
        *_record_columns(),
        sa.Column("asset_id", sa.Uuid(), nullable=False),
        sa.Column("rule", sa.Text(), nullable=False),
        sa.Column("exempt", sa.Boolean(), nullable=False),
        sa.Column("start", sa.Date(), nullable=True),
        _reference("fk_schedules_asset_id", "asset_id", "assets"),
        sa.PrimaryKeyConstraint("id", name="pk_schedules"),
    )
    op.create_index("ix_schedules_asset_id", "schedules", ["asset_id"])
    op.create_table(
        "appointments",
        *_record_columns(),
        sa.Column("asset_id", sa.Uuid(), nullable=False),
        sa.Column("run_id", sa.Uuid(), nullable=False),
        sa.Column("title", sa.Text(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("start", sa.Date(), nullable=False),
        sa.Column("due", sa.Date(), nullable=False),
        _reference("fk_appointments_asset_id", "asset_id", "assets"),
        _reference("fk_appointments_run_id", "run_id", "runs"),
        sa.PrimaryKeyConstraint("id", name="pk_appointments"),
    )
    op.create_index("ix_appointments_asset_id", "appointments", ["asset_id"])
    op.create_index("ix_appointments_run_id", "appointments", ["run_id"])
    op.create_table(
        "attachments",
        *_record_columns(),
        sa.Column("inspection_id", sa.Uuid(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("media_type", sa.Text(), nullable=False),
        sa.Column("size", sa.Integer(), nullable=False),
        sa.Column("content_hash", sa.String(64), nullable=False),
        sa.ForeignKeyConstraint(["content_hash"], ["contents.sha256"], name="fk_attachments_content_hash"),
        _reference("fk_attachments_inspection_id", "inspection_id", "inspections"),
        sa.PrimaryKeyConstraint("id", name="pk_attachments"),
    )
    op.create_index("ix_attachments_inspection_id", "attachments", ["inspection_id"])
    op.create_table(
        "certificates",
        *_record_columns(),
        sa.Column("series", sa.Text(), nullable=False),
        sa.Column("sequence", sa.Integer(), nullable=False),
        sa.Column("number", sa.Text(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("title", sa.Text(), nullable=False),
        sa.Column("language", sa.Text(), nullable=False),
        sa.Column("run_id", sa.Uuid(), nullable=True),
        sa.Column("model", sa.Text(), nullable=False),
        sa.Column("inspection_id", sa.Uuid(), nullable=True),
        sa.Column("asset_id", sa.Uuid(), nullable=True),
        sa.Column("group", sa.Text(), nullable=False),
        sa.Column("signer", sa.Text(), nullable=False),
        sa.Column("issued_at", sa.DateTime(), nullable=False),
        sa.Column("valid_until", sa.Date(), nullable=True),
        sa.Column("supersedes_id", sa.Uuid(), nullable=True),
        sa.Column("supersedes_because", sa.Text(), nullable=False),
        sa.Column("fingerprint", sa.Text(), nullable=False),
        sa.Column("pdf_hash", sa.String(64), nullable=False),
        sa.Column("document_hash", sa.String(64), nullable=False),
        _reference("fk_certificates_asset_id", "asset_id", "assets"),
        sa.ForeignKeyConstraint(["document_hash"], ["contents.sha256"], name="fk_certificates_document_hash"),
        _reference("fk_certificates_inspection_id", "inspection_id", "inspections"),
        sa.ForeignKeyConstraint(["pdf_hash"], ["contents.sha256"], name="fk_certificates_pdf_hash"),
        _reference("fk_certificates_run_id", "run_id", "runs"),
        _reference("fk_certificates_supersedes_id", "supersedes_id", "certificates"),
        sa.PrimaryKeyConstraint("id", name="pk_certificates"),
    )
    op.create_index("ix_certificates_asset_id", "certificates", ["asset_id"])
    op.create_index("ix_certificates_inspection_id", "certificates", ["inspection_id"])
    op.create_index("ix_certificates_run_id", "certificates", ["run_id"])
    op.create_index("ix_certificates_series", "certificates", ["series", "sequence"])
    op.create_index("ix_certificates_supersedes_id", "certificates", ["supersedes_id"])
    op.create_table(
        "defects",
        *_record_columns(),
        sa.Column("asset_id", sa.Uuid(), nullable=False),
        sa.Column("date", sa.DateTime(), nullable=False),
        sa.Column("inspection_id", sa.Uuid(), nullable=True),
        sa.Column("part", sa.Text(), nullable=False),
        sa.Column("description", sa.Text(), nullable=False),
        sa.Column("dangerous", sa.Boolean(), nullable=False),
        sa.Column("dangerous_by", sa.Date(), nullable=True),
        sa.Column("remedy", sa.Text(), nullable=False),
        sa.Column("closed", sa.Date(), nullable=True),
        sa.Column("closure", sa.Text(), nullable=False),
        _reference("fk_defects_asset_id", "asset_id", "assets"),
        _reference("fk_defects_inspection_id", "inspection_id", "inspections"),
        sa.PrimaryKeyConstraint("id", name="pk_defects"),
    )
    op.create_index("ix_defects_asset_id", "defects", ["asset_id"])
    op.create_index("ix_defects_inspection_id", "defects", ["inspection_id"])
    op.create_table(
        "measurements",
        *_record_columns(),
        sa.Column("asset_id", sa.Uuid(), nullable=False),
        sa.Column("date", sa.DateTime(), nullable=False),
        sa.Column("inspection_id", sa.Uuid(), nullable=True),
        sa.Column("point", sa.Text(), nullable=False),
        sa.Column("value", sa.Double(), nullable=False),
        sa.Column("unit", sa.Text(), nullable=False),
        sa.Column("limit", sa.Double(), nullable=True),
        sa.Column("limit_is", sa.Text(), nullable=False),
        sa.Column("note", sa.Text(), nullable=False),
        _reference("fk_measurements_asset_id", "asset_id", "assets"),
        _reference("fk_measurements_inspection_id", "inspection_id", "inspections"),
        sa.PrimaryKeyConstraint("id", name="pk_measurements"),
    )
    op.create_index("ix_measurements_asset_id", "measurements", ["asset_id"])
    op.create_index("ix_measurements_inspection_id", "measurements", ["inspection_id"])
    op.create_table(
        "revocations",
        *_record_columns(),
        sa.Column("certificate_id", sa.Uuid(), nullable=False),
        sa.Column("reason", sa.Text(), nullable=False),
        sa.Column("revoked_at", sa.DateTime(), nullable=False),
        sa.Column("revoked_by", sa.Text(), nullable=False),
        _reference("fk_revocations_certificate_id", "certificate_id", "certificates"),
        sa.PrimaryKeyConstraint("id", name="pk_revocations"),
    )
    op.create_index("ix_revocations_certificate_id", "revocations", ["certificate_id"])
