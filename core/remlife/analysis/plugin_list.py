"""What loaded, and why something did not."""

from dataclasses import dataclass

from remlife.analysis.registry import Registry
from remlife.sdk import Label, check_model, msg

STATES = {
    "loaded": msg("Loaded"),
    "failed": msg("Failed to load"),
    "not_enabled": msg("Not enabled"),
    "broken": msg("Breaks the contract"),
}


@dataclass(frozen=True)
class PluginLine:
    source: str
    state: str
    model: str = ""
    version: str = ""
    detail: Label = ""

    @property
    def is_file(self) -> bool:
        return self.source.endswith(".py")


def plugin_lines(registry: Registry, with_contract_test: bool = False) -> list[PluginLine]:
    """What needs attention comes first."""
    lines = [PluginLine(each.source, "failed", detail=each.cause) for each in registry.failures]
    lines += [PluginLine(name, "not_enabled") for name in registry.not_enabled]
    for model in registry.models.values():
        state, detail = "loaded", model.title
        try:
            if with_contract_test:
                check_model(model)
        except AssertionError as faults:
            state, detail = "broken", str(faults)
        lines.append(PluginLine(registry.sources.get(model.id, ""), state, model.id, model.version, detail))
    return lines
