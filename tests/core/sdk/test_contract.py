import random
from dataclasses import replace

import pytest

from remlife.analysis.registry import installed
from remlife.sdk import Notice, Parameters, Prefill, Result, check_model, msg
from toy_model import LIFT


@pytest.mark.parametrize("model", [*installed().models.values(), LIFT], ids=lambda model: model.id)
def test_models_keep_the_contract(model):
    check_model(model)


def giving(**parts):
    return replace(
        LIFT, compute=lambda given, progress: Result(**{"values": {"x": 1}, "conclusion": "Fine.", **parts})
    )


class Unshowable(Parameters):
    anything: dict[str, int]


@pytest.mark.parametrize(
    ("model", "fault"),
    [
        (replace(LIFT, id="Lift check"), "lower-case words"),
        (replace(LIFT, contract=99), "written for contract 99"),
        (replace(LIFT, examples=[]), "examples is empty"),
        (replace(LIFT, parameters=Unshowable), "no form can show"),
        (replace(LIFT, compute=lambda given, progress: {"x": 1}), "must return a Result"),
        (replace(LIFT, compute=lambda given, progress: 1 / 0), "ZeroDivisionError"),
        (
            replace(LIFT, compute=lambda *_: Result(values={"x": random.random()}, conclusion="?")),
            "another result",
        ),
        (giving(values={"x": [1, float("nan")]}), "x is NaN"),
        (giving(warnings=[Notice("Bad Code", "text")]), "snake_case"),
        (giving(conclusion=msg("{forgotten}")), "forgotten"),
        (
            replace(LIFT, from_history=lambda history, given: Prefill(values={"oops": 1})),
            "oops, which is no parameter",
        ),
        (
            replace(LIFT, from_history=lambda history, given: history.asset.tag),
            "from_history: raised AttributeError",
        ),
    ],
)
def test_the_contract_test_catches(model, fault):
    with pytest.raises(AssertionError, match=fault):
        check_model(model)
