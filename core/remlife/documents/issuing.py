"""Issuing a certificate: the number, the PDF and the register entry, in one transaction."""

import secrets
from datetime import UTC, date, datetime
from typing import Any

from remlife.analysis.registry import Registry
from remlife.analysis.running import Run
from remlife.analysis.runs import find_run, history_has_changed, load_run
from remlife.i18n import ENGLISH, Language
from remlife.plant import Plant
from remlife.register.overview import Identity, identity, statuses
from remlife.sdk import InputError, msg
from remlife_db.reader import Reader
from remlife_db.records import Asset, Certificate, StoredRun, utc_now
from remlife_db.writer import Writer

# No letter that can be taken for a digit.
_SERIES_ALPHABET = "23456789ACDEFHJKLMNPRTUVWXY"


def issue(plant: Plant, registry: Registry, run_id: str, signer: str, say: Language = ENGLISH) -> Certificate:
    """If anything fails, no number is used."""
    from remlife.documents.calculation import calculation_content
    from remlife.documents.typesetting import typeset

    signer = " ".join(signer.split())
    if not signer:
        raise InputError(msg("a name is needed"), field="signer")
    with plant.write() as writer:
        stored = find_run(writer, run_id)
        run = load_run(writer, registry, stored)
        asset = writer.get(Asset, stored.asset_id) if stored.asset_id else None
        _require_current(writer, stored, run, asset)
        series = _series(writer)
        sequence, issued_at = writer.last_certificate_in(series) + 1, utc_now()
        number = f"RL-{series}-{sequence:05}"
        content = calculation_content(run, stored, asset, say)
        content["issue"] = _issue_content(number, signer, issued_at, identity(writer), say)
        return writer.add(
            Certificate(
                series=series,
                sequence=sequence,
                number=number,
                run_id=stored.id,
                asset_id=stored.asset_id,
                group=stored.group,
                signer=signer,
                issued_at=issued_at,
                valid_until=run.result.safe_until,
                pdf_hash=writer.keep(typeset("calculation.typ", content, issued_at)),
            )
        )


def pdf_of(plant: Plant, certificate: Certificate) -> bytes:
    with plant.read() as reader:
        return reader.content(certificate.pdf_hash)


def local_day(utc: datetime) -> date:
    return utc.replace(tzinfo=UTC).astimezone().date()


def _require_current(reader: Reader, stored: StoredRun, run: Run, asset: Asset | None) -> None:
    if stored.model_version != run.model.version:
        raise InputError(
            msg(
                "This run was made by version {old} of the model, and version {new} is installed. Run it "
                "again.",
                old=stored.model_version,
                new=run.model.version,
            )
        )
    if asset and (end := statuses(reader, [asset])[0].end) and end.kind == "limit_state":
        raise InputError(
            msg(
                "{tag} reached its limit state on {day} and cannot be certified.", tag=asset.tag, day=end.date
            )
        )
    if history_has_changed(reader, run):
        raise InputError(msg("The history behind this run has changed since it was saved. Run it again."))


def _series(writer: Writer) -> str:
    """This store's own series, so that numbers issued by different stores differ."""
    series = writer.info("certificate_series")
    if series is None:
        series = "".join(secrets.choice(_SERIES_ALPHABET) for _ in range(6))
        writer.set_info("certificate_series", series)
    return series


def _issue_content(
    number: str, signer: str, issued_at: datetime, plant: Identity, say: Language
) -> dict[str, Any]:
    return {
        "number": number,
        "plant": plant.name,
        "signer": signer,
        "numbered": say(msg("No. {number}", number=number)),
        "issued": say(msg("Issued {day}", day=local_day(issued_at))),
        "banner": say(msg("Demonstration: made-up data, not for any real asset.")) if plant.is_demo else "",
        "statement": say(
            msg(
                "This calculation supports the judgement of the person who signs it. It does not replace an "
                "examination, and it is not valid until signed."
            )
        ),
        "words": {
            "signer": say(msg("Signed by")),
            "signature": say(msg("Signature")),
            "date": say(msg("Date")),
            "page": say(msg("Page {page} of {pages}", page="{page}", pages="{pages}")),
        },
    }
