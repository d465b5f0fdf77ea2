from datetime import date, datetime
from gettext import NullTranslations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from remlife.sdk import msg, msg_plural, round_down
from remlife.sdk.limits import typed_number
from remlife.sdk.numbers import format_number, format_percent, read_number
from remlife.sdk.storage import label_from_data, label_to_data
from remlife.sdk.text import Voice, render


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("12.5", 12.5),
        ("12,5", 12.5),
        ("0,999", 0.999),
        ("1 234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("−3", -3),
        ("1e3", 1000),
    ],
)
def test_typed_numbers(text, number):
    assert typed_number(text) == number


@pytest.mark.parametrize("text", ["nan", "inf", "1_000", "1 2", "1.2.3", "12 t", "1e999", "٣"])
def test_what_is_no_number(text):
    assert "is not a number" in str(typed_number(text))


def test_a_comma_before_three_digits_is_not_guessed():
    assert "1.234 or 1234" in str(typed_number("1,234"))


@pytest.mark.parametrize(
    ("value", "digits", "text"),
    [
        (1.0456, 3, "1.05"),
        (9.996, 3, "10.0"),
        (11792.2, 3, "11\u00a0792"),
        (24.0, None, "24"),
        (1.5e-9, 3, "1.5e-09"),
    ],
)
def test_digits(value, digits, text):
    assert format_number(value, digits) == text


def test_near_certainty_is_not_shown_as_certainty():
    assert format_percent(0.99996, 3) == "99.996 %"
    assert format_percent(0.9985) == "99.85 %"


@given(st.floats(1e-9, 1e11))
def test_a_printed_lower_bound_is_never_above_the_true_one(value):
    assert 0.99 * value <= read_number(format_number(round_down(value), 3), ".") <= value


def test_users_braces_are_not_a_template():
    assert str(msg("Tag {tag}", tag="{x.__class__}")) == "Tag {x.__class__}"


def test_a_stored_message_can_still_be_translated():
    class Shouting(NullTranslations):
        def gettext(self, message):
            return message.replace("years", "YEARS")

        def ngettext(self, singular, plural, n):
            return plural.replace("cranes", "CRANES")

    text = msg_plural(
        "{n} crane",
        "{n} cranes, {age:3} {unit} on {day}",
        2,
        age=24.04,
        unit=msg("years"),
        day=date(2026, 1, 2),
    )
    assert (
        render(label_from_data(label_to_data(text)), Voice(Shouting()))
        == "2 CRANES, 24.0 YEARS on 2026-01-02"
    )


def test_time_of_day_shows_only_where_recorded():
    assert (
        str(msg("{a}; {b}", a=datetime(2026, 1, 2), b=datetime(2026, 1, 2, 6, 30)))
        == "2026-01-02; 2026-01-02 06:30"
    )
