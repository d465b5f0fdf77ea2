"""Importing a table of records: all or nothing, and nothing twice."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time
from operator import attrgetter
from pathlib import Path
from typing import Any

from remlife.plant import Plant
from remlife.register import rules
from remlife.register.kinds import ASSETS, RecordKind, attribute_of
from remlife.register.tags import by_look, look_of, unknown_tag
from remlife.sdk import InputError, Label, Notice, Problem, msg, msg_plural
from remlife.tabular.options import ReadOptions
from remlife.tabular.reading import Paste, ReadTable, named_in_problems, open_table, read_table
from remlife_db.reader import Reader
from remlife_db.records import Asset, Event, Record


@dataclass(frozen=True, kw_only=True)
class ImportRequest:
    kind: RecordKind
    source: Path | Paste
    options: ReadOptions = field(default_factory=ReadOptions)
    mapping: Mapping[str, str] = field(default_factory=dict)
    defaults: Mapping[str, str] = field(default_factory=dict)
    create_assets: bool = False

    @property
    def source_name(self) -> str:
        return self.source.name if isinstance(self.source, Path) else "clipboard"


@dataclass(frozen=True)
class ImportReport:
    added: int
    already_stored: int
    assets_created: int
    notices: Sequence[Notice]


def import_records(plant: Plant, request: ImportRequest, dry_run: bool = False) -> ImportReport:
    """Add the table's new rows. Any bad row refuses the whole table, with every bad row named."""
    fields = request.kind.fields
    with named_in_problems(request.source_name):
        grid, layout = open_table(request.source, fields, request.options, request.mapping)
        table = read_table(grid, layout, fields, request.options, request.mapping, request.defaults)
    return import_table(plant, request, table, dry_run)


def import_table(plant: Plant, request: ImportRequest, table: ReadTable, dry_run: bool) -> ImportReport:
    if dry_run:
        with plant.read() as reader:
            return _Plan(reader, request, table).report()
    with plant.write() as writer:
        plan = _Plan(writer, request, table)
        writer.add_all(plan.new_assets, f"import of {request.source_name}")
        writer.add_all(plan.records, f"import of {request.source_name}")
    return plan.report()


class _Plan:
    """What an import would add."""

    def __init__(self, reader: Reader, request: ImportRequest, table: ReadTable) -> None:
        self._reader, self._kind, self._table = reader, request.kind, table
        self._problems, self._notices = list(table.problems), list(table.notices)
        self._assets = {asset.tag: asset for asset in reader.find(Asset)}
        self._row_of: dict[str, int] = {}
        self.new_assets: list[Asset] = []
        self.records: Sequence[Record] = (
            self._plan_assets() if request.kind is ASSETS else self._plan_history(request)
        )
        if self._problems:
            with named_in_problems(request.source_name):
                raise InputError.of(sorted(self._problems, key=lambda problem: problem.row or 0))

    def report(self) -> ImportReport:
        rows = len(self._table.row_numbers)
        return ImportReport(len(self.records), rows - len(self.records), len(self.new_assets), self._notices)

    def _refuse(self, row: int, name: str | None, message: Label) -> None:
        self._problems.append(Problem(message, row=row, column=self._table.headers.get(name or "", name)))

    def _refuse_record(self, record: Record, problems: Iterable[Problem]) -> None:
        for problem in problems:
            self._refuse(self._row_of[record.id], problem.field, problem.message)

    def _readable_rows(self) -> Iterator[tuple[int, dict[str, Any]]]:
        """Each row's number and its filled cells by field, less the rows with an unreadable cell."""
        unreadable = {problem.row for problem in self._table.problems}
        names = list(self._table.values)
        for row, *cells in zip(self._table.row_numbers, *self._table.values.values(), strict=True):
            if row not in unreadable:
                yield row, {name: cell for name, cell in zip(names, cells, strict=True) if cell is not None}

    def _plan_assets(self) -> list[Asset]:
        rows = list(self._readable_rows())
        first_row: dict[str, int] = {}
        ids = {tag: asset.id for tag, asset in self._assets.items()}
        ids = {tag: Asset(tag=tag).id for tag in self._table.values["tag"] if tag} | ids
        former = _by_tag(self._reader.former_versions(Asset))
        added = []
        for row, cells in rows:
            tag = cells["tag"]
            if first_row.setdefault(tag, row) != row:
                self._refuse(row, "tag", msg("“{tag}” is also in row {row}", tag=tag, row=first_row[tag]))
            elif "parent" in cells and cells["parent"] not in ids:
                self._refuse(
                    row, "parent", unknown_tag(cells["parent"], by_look(ids).get(look_of(cells["parent"])))
                )
            else:
                values: dict[str, Any] = {
                    attribute_of(name): ids[cell] if name == "parent" else cell
                    for name, cell in cells.items()
                }
                if tag in self._assets:
                    self._compare_with_stored(row, cells, values, former.get(tag, []))
                else:
                    added.append(Asset(id=ids[tag], **values))
                    self._row_of[ids[tag]] = row
        parents = {asset.id: asset.parent_id for asset in [*self._assets.values(), *added]}
        for asset in added:
            self._refuse_record(asset, [*rules.asset_problems(asset), *rules.parent_problems(asset, parents)])
        return added

    def _compare_with_stored(
        self, row: int, cells: Mapping[str, Any], values: Mapping[str, Any], former: Sequence[Asset]
    ) -> None:
        stored = self._assets[cells["tag"]]
        if any(replace(version, **values) == version for version in (stored, *former)):
            return
        for name in cells:
            if getattr(stored, attribute_of(name)) != values[attribute_of(name)]:
                message = msg(
                    "{tag} is already in the register with another value here; an import never overwrites",
                    tag=stored.tag,
                )
                self._refuse(row, name, message)

    def _plan_history(self, request: ImportRequest) -> list[Record]:
        self._resolve_tags(request.create_assets)
        records = []
        for row, cells in self._readable_rows():
            if asset := self._assets.get(cells.pop("asset")):
                record = Event(
                    asset_id=asset.id, **{attribute_of(name): cell for name, cell in cells.items()}
                )
                self._row_of[record.id] = row
                self._refuse_record(record, rules.event_problems(record, asset))
                records.append(record)
        stored = self._reader.find(Event, asset_id={record.asset_id for record in records})
        added = self._not_yet_stored(records, stored)
        for record, problem in rules.second_ends_of_life(stored, added):
            self._refuse_record(record, [problem])
        self._note_future_dates(added)
        return list(added)

    def _resolve_tags(self, create: bool) -> None:
        tags = self._table.values["asset"]
        unknown = [tag for tag in dict.fromkeys(tags) if tag and tag not in self._assets]
        twins = by_look(self._assets) if unknown else {}
        refusals = {}
        for tag in unknown:
            if create and look_of(tag) not in twins:
                self._assets[tag] = Asset(tag=tag)
                self.new_assets.append(self._assets[tag])
            else:
                refusals[tag] = unknown_tag(tag, twins.get(look_of(tag)))
        for row, tag in zip(self._table.row_numbers, tags, strict=True):
            if tag in refusals:
                self._refuse(row, "asset", refusals[tag])

    def _not_yet_stored(self, records: Sequence[Event], stored: Sequence[Event]) -> list[Event]:
        """A stored record stands for one row, whether the row shows it as it is or as it once was."""
        content = attrgetter(*(attribute_of(field.name) for field in self._kind.fields))
        versions = {
            (version.id, content(version)) for version in [*stored, *self._reader.former_versions(Event)]
        }
        unmatched = Counter(version for _, version in versions)
        added = []
        for record in records:
            if unmatched[content(record)]:
                unmatched[content(record)] -= 1
            else:
                added.append(record)
        return added

    def _note_future_dates(self, records: Sequence[Event]) -> None:
        tonight = datetime.combine(date.today(), time.max)
        if rows := [self._row_of[record.id] for record in records if record.date > tonight]:
            message = msg_plural(
                "{n} row is dated in the future: row {row}.",
                "{n} rows are dated in the future, the first being row {row}.",
                len(rows),
                row=rows[0],
            )
            self._notices.append(Notice("future_dates", message))


def _by_tag(assets: Iterable[Asset]) -> dict[str, list[Asset]]:
    found: dict[str, list[Asset]] = {}
    for asset in assets:
        found.setdefault(asset.tag, []).append(asset)
    return found
