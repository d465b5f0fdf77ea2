import hashlib
import io
import json
from dataclasses import replace
from datetime import date

import pytest
from pypdf import PdfReader

import remlife
from remlife.analysis.registry import Registry, installed
from remlife.analysis.running import compute, gather
from remlife.analysis.runs import save_run
from remlife.documents import typesetting
from remlife.documents.issuing import issue, pdf_of
from remlife_db.records import Certificate
from support import asset_of, import_text, pdf_text, records_of, subject_for
from toy_model import LIFT

MARKUP = r'#panic("x") $a$ *b* <c> \d @e'


def certified(plant, run, signer="Inspector A", registry=None):
    certificate = issue(plant, registry or installed(), save_run(plant, run).id, signer)
    return certificate, pdf_of(plant, certificate)


def test_the_certificate_says_what_a_reader_needs(plant, run_on):
    run = run_on()
    certificate, pdf = certified(plant, run)
    text = pdf_text(pdf)
    expected = ["Residual-life certificate", certificate.number, "Ladle crane, bay 2", "00512", "2026-01-01"]
    expected += [
        str(run.result.conclusion),
        "only 8 failures",
        "K-08 40.0000 failed",
        "Lawless",
        "Assumptions",
    ]
    expected += ["Probability paper", "Inspector A", "Page 1 of 3"]
    assert [part for part in expected if part not in text] == []
    assert hashlib.sha256(pdf).hexdigest() == certificate.pdf_hash


def test_the_attached_inputs_give_the_attached_values(plant, run_on):
    attached = json.loads(PdfReader(io.BytesIO(certified(plant, run_on())[1])).attachments["run.json"][0])
    assert remlife.run(attached["model"], attached["params"]).values == attached["values"]


def test_an_input_typed_over_history_is_marked(plant, run_on):
    assert "20 years typed over the history" in pdf_text(certified(plant, run_on(age=20))[1])


def test_users_text_stays_text_for_any_model(plant):
    with plant.write() as writer:
        writer.correct(replace(asset_of(plant, "K-10"), serial=MARKUP), "test")
    given = {"capacity": 20, "remark": MARKUP, "loads": {"name": [MARKUP], "mass": [3]}}
    run = compute(gather(LIFT, given, subject_for(plant, "K-10", date(2026, 1, 1))))
    text = pdf_text(certified(plant, run, MARKUP, Registry({LIFT.id: LIFT}, []))[1])
    assert text.count(MARKUP) >= 5
    assert "Calculation certificate" in text
    assert "Мостовой кран №10" in text


def test_a_failure_to_typeset_uses_no_number(plant, stored_run, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(typesetting, "typeset", lambda *_: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            issue(plant, installed(), stored_run.id, "Inspector A")
    assert [issue(plant, installed(), stored_run.id, "Inspector A").sequence for _ in range(2)] == [1, 2]


@pytest.mark.parametrize(
    ("event", "cause"),
    [("K-10,2025-06-01", "history behind this run has changed"), ("K-09,2026-01-05", "limit state")],
)
def test_an_outdated_run_is_not_certified(plant, stored_run, event, cause):
    import_text(plant, "events", f"asset,date,event\n{event},limit_state")
    with pytest.raises(remlife.InputError, match=cause):
        issue(plant, installed(), stored_run.id, "Inspector A")
    assert records_of(plant, Certificate) == []


def test_an_issued_certificate_cannot_be_corrected(plant, stored_run):
    certificate = issue(plant, installed(), stored_run.id, "Inspector A")
    with pytest.raises(TypeError), plant.write() as writer:
        writer.correct(replace(certificate, signer="Inspector B"), "no")
