"""The kinds of record as users name them, with their fields in English, Russian and Ukrainian."""

from collections.abc import Sequence
from dataclasses import dataclass

from remlife.sdk import Label, msg
from remlife.tabular.fields import Choice, Field
from remlife_db.records import Asset, Event, Record

_ATTRIBUTES = {"asset": "asset_id", "parent": "parent_id", "event": "kind"}


@dataclass(frozen=True)
class RecordKind:
    name: str
    title: Label
    record: type[Record]
    fields: Sequence[Field]

    def field(self, name: str) -> Field:
        return next(field for field in self.fields if field.name == name)


def attribute_of(field_name: str) -> str:
    """The record's attribute for a field. Users give a tag where a record holds an id."""
    return _ATTRIBUTES.get(field_name, field_name)


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.split("; "))


_TAG_WORDS = _words(
    "asset; tag; asset tag; asset id; equipment; equipment id; инвентарный номер; инв. номер; инв. №; "
    "інвентарний номер; інв. номер; інв. №; обозначение; позначення; тег; метка; мітка; объект; об'єкт; "
    "оборудование; обладнання; актив; код"
)
_ASSET = Field("asset", msg("Asset"), required=True, aliases=_TAG_WORDS)
_DATE = Field(
    "date",
    msg("Date"),
    "moment",
    required=True,
    aliases=_words("date and time; дата; дата и время; дата і час"),
)
_NOTE = Field(
    "note",
    msg("Note"),
    aliases=_words(
        "notes; comment; comments; remarks; description; примечание; примечания; примітка; примітки; "
        "комментарий; коментар; заметка; описание; опис"
    ),
)

ASSETS = RecordKind(
    "assets",
    msg("Assets"),
    Asset,
    [
        Field("tag", msg("Tag"), required=True, aliases=_TAG_WORDS),
        Field("name", msg("Name"), aliases=_words("наименование; название; имя; найменування; назва")),
        Field("type", msg("Type"), aliases=_words("asset type; тип; вид")),
        Field(
            "group",
            msg("Group"),
            aliases=_words("группа; група"),
            help=msg("Assets alike enough to share a life law."),
        ),
        Field(
            "location",
            msg("Location"),
            aliases=_words(
                "место установки; місце встановлення; местоположение; расположение; розташування; место; "
                "місце; цех"
            ),
        ),
        Field(
            "parent",
            msg("Part of"),
            aliases=_words("parent tag; входит в; родитель; входить до; у складі; в составе"),
            help=msg("The tag of the asset that this one belongs to."),
        ),
        Field(
            "serial",
            msg("Serial number"),
            aliases=_words(
                "serial no; заводской номер; заводський номер; зав. №; серийный номер; серійний номер"
            ),
        ),
        Field("maker", msg("Maker"), aliases=_words("manufacturer; изготовитель; производитель; виробник")),
        Field(
            "in_service",
            msg("In service since"),
            "date",
            aliases=_words(
                "in service date; commissioned; дата ввода в эксплуатацию; ввод в эксплуатацию; дата ввода; "
                "в эксплуатации с; дата введення в експлуатацію; введення в експлуатацію; дата введення; "
                "в експлуатації з"
            ),
        ),
        Field(
            "observed_from",
            msg("Observed from"),
            "date",
            aliases=_words("начало наблюдения; наблюдается с; початок спостереження; спостерігається з"),
            help=msg("When records begin, if assets that failed earlier are missing from the register."),
        ),
        Field(
            "rated_load_t",
            msg("Rated load, t"),
            "number",
            aliases=_words(
                "rated load; swl t; грузоподъемность, т; грузоподъемность; вантажопідйомність, т; "
                "вантажопідйомність; вантажопідіймальність, т; вантажопідіймальність"
            ),
        ),
        Field(
            "design_life_years",
            msg("Design life, years"),
            "number",
            aliases=_words(
                "design life; нормативный срок службы, лет; нормативный срок службы; срок службы, лет; "
                "нормативний строк служби, років; нормативний строк служби; строк служби, років"
            ),
        ),
    ],
)

EVENT_KINDS = {
    "failure": Choice(msg("Failure"), _words("breakdown; отказ; поломка; відмова")),
    "repair": Choice(msg("Repair"), _words("ремонт")),
    "maintenance": Choice(
        msg("Maintenance"),
        _words(
            "service; то; обслуживание; техническое обслуживание; обслуговування; технічне обслуговування"
        ),
    ),
    "limit_state": Choice(msg("Limit state"), _words("end of life; предельное состояние; граничний стан")),
    "retired": Choice(
        msg("Retired while sound"),
        _words(
            "withdrawn; выведен из эксплуатации; снят с эксплуатации; виведено з експлуатації; виведений з "
            "експлуатації"
        ),
    ),
}

EVENTS = RecordKind(
    "events",
    msg("Events"),
    Event,
    [
        _ASSET,
        _DATE,
        Field(
            "event",
            msg("Event"),
            "choice",
            required=True,
            choices=EVENT_KINDS,
            aliases=_words(
                "kind; event type; событие; подія; тип события; вид события; тип події; вид події"
            ),
        ),
        Field(
            "restored",
            msg("Restored"),
            "moment",
            aliases=_words(
                "back in service; восстановлен; восстановлено; восстановление; дата восстановления; "
                "відновлено; відновлений; відновлення; дата відновлення"
            ),
            help=msg("When the asset was able to work again."),
        ),
        Field(
            "last_seen_sound",
            msg("Last seen sound"),
            "moment",
            aliases=_words("последний раз исправен; востаннє справний"),
            help=msg("For a limit state found at an inspection: the last inspection that found none."),
        ),
        _NOTE,
    ],
)

KINDS = {kind.name: kind for kind in (ASSETS, EVENTS)}
