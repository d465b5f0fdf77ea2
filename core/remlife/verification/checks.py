"""The outcome of one check."""

from dataclasses import dataclass
from typing import Literal

from remlife.sdk import Label, msg

# The keys of both are printed in JSON.
CHECKS = {
    "checksum": msg("File undamaged"),
    "register": msg("Same as in the register"),
    "signature": msg("Signature intact"),
    "trust": msg("Signer trusted"),
    "status": msg("Still in force"),
    "recomputed": msg("Results recomputed"),
}
OUTCOMES = {
    "passed": msg("{#check}Passed"),
    "failed": msg("{#check}FAILED"),
    "not_checked": msg("Not checked"),
}


@dataclass(frozen=True)
class Check:
    outcome: Literal["passed", "failed", "not_checked"]
    detail: Label
