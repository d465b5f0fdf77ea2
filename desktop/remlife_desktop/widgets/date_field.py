"""A date typed as text, with a calendar to hand. A wrong date stays there to be mended."""

from PySide6.QtCore import QDate, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPen, QPixmap
from PySide6.QtWidgets import QCalendarWidget, QLineEdit, QMenu, QWidgetAction

from remlife_desktop.language import language, tr


class DateField(QLineEdit):
    def __init__(self, with_time: bool = False) -> None:
        super().__init__()
        self.setPlaceholderText(tr("YYYY-MM-DD hh:mm") if with_time else tr("YYYY-MM-DD"))
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("0000-00-00" + " 00:00" * with_time) + 48)
        action = self.addAction(_calendar_icon(), QLineEdit.ActionPosition.TrailingPosition)
        action.setText(tr("Calendar"))
        action.triggered.connect(self._show_calendar)

    def _show_calendar(self) -> None:
        menu, calendar = QMenu(self), QCalendarWidget()
        calendar.setFirstDayOfWeek(Qt.DayOfWeek.Monday)
        calendar.setSelectedDate(
            QDate.fromString(self.text()[:10], "dd.MM.yyyy" if "." in self.text() else "yyyy-MM-dd")
        )
        holder = QWidgetAction(menu)
        holder.setDefaultWidget(calendar)
        menu.addAction(holder)
        for signal in (calendar.clicked, calendar.activated):
            signal.connect(self._take)
            signal.connect(menu.close)
        menu.aboutToHide.connect(menu.deleteLater)
        menu.popup(self.mapToGlobal(self.rect().bottomLeft()))
        calendar.setFocus()

    def _take(self, day: QDate) -> None:
        clock = self.text().strip().rpartition(" ")[2]
        self.setText(
            language().local_moment(day.toString(Qt.DateFormat.ISODate))
            + (f" {clock}" if ":" in clock else "")
        )
        self.textEdited.emit(self.text())


def _calendar_icon() -> QIcon:
    picture = QPixmap(48, 48)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(QColor("#7f8792"), 4))
        painter.drawRoundedRect(QRectF(6, 9, 36, 33), 3, 3)
        painter.drawLines(
            [
                QPointF(6, 19),
                QPointF(42, 19),
                QPointF(16, 3),
                QPointF(16, 12),
                QPointF(32, 3),
                QPointF(32, 12),
            ]
        )
    return QIcon(picture)
