"""A bay of cranes with years of stops on record, for the crane models."""

from remlife.demo.book import Book

_FAULTS = ("Hoist brake", "Travel motor", "Contactor", "Limit switch", "Festoon cable", "Wheel bearing")
_RECORD_DAYS = 1100
# Years before today at which each crane entered service and, if it has, left it.
_SERVICE = (
    (44, 21),
    (44, 17),
    (40, 12),
    (35, 11),
    (31, 6),
    (27, 4),
    (22, 0),
    (19, 0),
    (16, 0),
    (12, 0),
    (10, 0),
    (7, 0),
    (6, 0),
    (4, 0),
)


def casting_bay(book: Book) -> None:
    for number, (entered, left) in enumerate(_SERVICE, 1):
        crane = book.asset(
            f"C-{number:02}",
            f"Casting crane {number}",
            book.ago(365 * entered + 11 * number),
            type="bridge crane",
            group="Casting bay cranes",
            location="Casting bay",
            maker="Maker B",
            rated_load_t=50.0,
        )
        if left:
            book.event(crane, book.ago(365 * left), "limit_state" if number % 3 else "retired", "Replaced")
            continue
        book.inspection(crane, 20 + 19 * number, "full examination")
        days_ago = _RECORD_DAYS - book.random.uniform(0, 60)
        while days_ago > 12:
            # Most stops are short, but one in five waits for a part.
            hours = 0.3 + book.random.expovariate(1 / 60 if book.random.random() < 0.2 else 1 / 4)
            book.event(crane, book.ago(days_ago), "failure", book.random.choice(_FAULTS), min(hours, 240))
            days_ago -= hours / 24 + book.random.gammavariate(2, 32)
