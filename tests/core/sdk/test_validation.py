from datetime import date

import numpy as np
import pytest

from remlife.sdk import InputError
from remlife.sdk.validation import validate
from toy_model import LiftParameters


def refusal(**raw):
    with pytest.raises(InputError) as caught:
        validate(LiftParameters, {"capacity": 20, **raw})
    return str(caught.value)


def test_typed_text_becomes_each_kind():
    typed = {
        "capacity": "12,5",
        "lifts": "3",
        "factors": "1,25; 2",
        "outdoors": "yes",
        "duty": "HEAVY",
        "planned": "2026-02-28",
    }
    given = validate(LiftParameters, typed)
    assert (given.capacity, given.lifts, given.factors) == (12.5, 3, [1.25, 2])
    assert (given.outdoors, given.duty, given.planned) == (True, "heavy", date(2026, 2, 28))


@pytest.mark.parametrize(
    ("raw", "message"),
    [
        ({"capacity": None}, "capacity: a value is needed"),
        ({"capacity": 501}, "capacity: must be above 0 and at most 500, not 501"),
        ({"capacity": float("nan")}, "capacity: must be a finite number"),
        ({"capacity": True}, "capacity: “True” is not a number"),
        ({"capcity": 1}, "capcity: no such parameter; did you mean capacity?"),
        ({"lifts": 2.5}, "lifts: must be a whole number, not 2.5"),
        ({"factors": "1,5"}, "factors: “1,5” may be one number or two: use a point, or a semicolon"),
        ({"duty": "medium"}, "duty: “medium” is not one of: light, heavy"),
        ({"loads": []}, "loads: the table has no rows"),
        ({"loads": [{"name": "a"}]}, "loads: column mass: this column is needed"),
        ({"loads": [{"name": "a", "mas": 1}]}, "loads: column mas: no such column; there are: name, mass"),
        ({"loads": {"name": ["a"], "mass": [1, 2]}}, "loads: the columns differ in length: name 1, mass 2"),
    ],
)
def test_refusals_name_the_field_and_the_cause(raw, message):
    assert refusal(**raw) == message


def test_every_bad_cell_and_field_is_named_at_once():
    loads = {"name": ["a", "", "c"], "mass": [1, 2, -3]}
    assert refusal(loads=loads, lifts="x").splitlines() == [
        "lifts: “x” is not a number",
        "loads: row 2, column name: a value is needed",
        "loads: row 3, column mass: must be above 0, not -3",
    ]


def test_rows_columns_and_arrays_give_one_table():
    forms = [
        [{"name": "007", "mass": 2}],
        {"name": ["007"], "mass": ["2"]},
        {"name": np.array(["007"]), "mass": np.array([2])},
    ]
    for loads in forms:
        table = validate(LiftParameters, {"capacity": 1, "loads": loads}).loads
        assert table.to_columns() == {"name": ["007"], "mass": [2.0]}


def test_a_table_does_not_share_the_callers_array():
    masses = np.array([1.0])
    table = validate(LiftParameters, {"capacity": 1, "loads": {"name": ["a"], "mass": masses}}).loads
    masses[0] = 5
    assert table.mass[0] == 1
