"""Finds the tables on a sheet by their headers, and the rows of each that say something."""

import re
from collections.abc import Iterator
from functools import cached_property

from tagboard.formats.tables import words
from tagboard.formats.tables.found import MOST_HOURS, MOST_LOADS, Found, shortened, too_large
from tagboard.language import _
from tagboard.rules.words import listed
from tagboard.school.problem import Cell
from tagboard.workbook import sheets
from tagboard.workbook.names import FORMULA_ERROR, fold, tidy
from tagboard.workbook.rows import Column, as_number
from tagboard.workbook.tables import Table, Value

HEADER_WITHIN = 50
MOST_COLUMNS = 2000
LONGEST_TEXT = 300
_DEEPEST_HEADER = 3
NOTHING = ("", "-", "–", "—")
_TERM = r"\d{1,2}(?:[.,]\d+)?"


def _text(value: Value) -> str:
    # Cut before it is tidied too: in an .xlsx file, a million cells can share one huge text.
    return shortened(tidy(value[: 2 * LONGEST_TEXT] if isinstance(value, str) else value), LONGEST_TEXT)


class HerSheet:
    def __init__(self, name: str, table: Table) -> None:
        self.name = name
        self.rows = [list(map(_text, row[:MOST_COLUMNS])) for row in table]

    def text(self, row: int, column: int | None) -> str:
        inside = column is not None and 0 <= row < len(self.rows) and column < len(self.rows[row])
        return self.rows[row][column or 0] if inside else ""

    def blocks(self, found: Found) -> Iterator["Block"]:
        """A header that comes again, as on a second page, starts a table of its own."""
        tops = range(min(HEADER_WITHIN, len(self.rows)))
        top = max(tops, key=self._likeness, default=0)
        if not (tops and self._likeness(top)):
            return
        column, word = next((n, text) for n, text in enumerate(self.rows[top]) if _is_header(text))
        starts = [top]
        for row in range(top + 1, len(self.rows)):
            if self.text(row, column) == word and row > starts[-1] + 1:
                starts.append(row)
        if len(starts) > MOST_LOADS:
            raise too_large(Cell(self.name, starts[-1], column))
        blocks = [Block(self, start, found) for start in starts]
        for block, following in zip(blocks, [*blocks[1:], None], strict=True):
            block.end = following.header.start if following else len(self.rows)
        for row in range(blocks[0].header.start):
            blocks[0].skip(row)
        yield from blocks

    def _likeness(self, row: int) -> int:
        """How many sorts of header the row has. A title has them all in one cell."""
        texts = [text for text in self.rows[row] if text]
        columns = {words.column_for(text) for text in texts} - {None}
        days = {day[0] for text in texts if (day := day_and_period(text))}
        if len(days) > 1:
            return len(columns) + len(days)
        return len(columns) if len(columns) > 1 or (sheets.TEACHER in columns and len(texts) > 1) else 0


def day_and_period(text: str) -> tuple[int, int | None] | None:
    """“Monday”, or “Mon 3”."""
    found = re.fullmatch(r"(\D{2,15}?)[ .,-]*(\d\d?)?", text)
    day = words.day_number(found[1]) if found else None
    return None if found is None or day is None else (day, int(found[2]) if found[2] else None)


def _lacks_its_result(text: str) -> bool:
    return text.startswith("=") or bool(FORMULA_ERROR.fullmatch(text))


def _is_header(text: str) -> bool:
    return bool(words.column_for(text) or day_and_period(text))


class Block:
    """One table: a header of one row or several, and the rows below it."""

    def __init__(self, sheet: HerSheet, top: int, found: Found) -> None:
        self.sheet, self.top, self.found = sheet, top, found
        self.text = sheet.text
        self.end = len(sheet.rows)
        self.columns: dict[Column, int] = {}
        self.rivals: dict[Column, list[int]] = {}
        for place, text in enumerate(sheet.rows[top]):
            if column := words.column_for(text):
                self.rivals.setdefault(column, []).append(place)
        for column, places in self.rivals.items():
            self.columns[column] = max(places, key=lambda n: words.is_plainly(self.text(top, n), column))
        below = top + 1
        while below < top + _DEEPEST_HEADER and self._goes_on(below):
            below += 1
        self.header = range(top - 1 if self._has_grades_above() else top, below)

    def _goes_on(self, row: int) -> bool:
        """Under merged headers, the lower row is empty where the names will stand."""
        names = [self.columns.get(each) for each in (sheets.TEACHER, sheets.SUBJECT)]
        if names == [None, None]:
            return row == self.top + 1 and not any(text.isalpha() for text in self.text(row, 0).split())
        return (
            row < self.end
            and any(self.sheet.rows[row])
            and all(self.text(row, place) in ("", self.text(self.top, place)) for place in names)
        )

    def _has_grades_above(self) -> bool:
        letters = [text for text in self.sheet.rows[self.top] if len(text.strip('"«»')) == 1]
        above = self.sheet.rows[self.top - 1] if self.top else []
        return any(map(str.isalpha, "".join(letters))) and any(text[:1].isdigit() for text in above)

    @cached_property
    def width(self) -> int:
        return max(len(self.sheet.rows[row]) for row in range(self.header.start, self.end))

    def cell(self, row: int, column: int | None) -> Cell:
        return Cell(self.sheet.name, row, column or 0)

    def headings(self, place: int) -> list[str]:
        """A column's header from the top down."""
        return [self.text(row, place) for row in self.header]

    def skip(self, row: int) -> None:
        texts = [(place, text) for place, text in enumerate(self.sheet.rows[row]) if text]
        if texts:
            text = shortened(", ".join(text for _place, text in texts))
            self.found.note(
                _("Skipped, as it holds no load: “{text}”."), self.cell(row, texts[0][0]), text=text
            )

    def skip_columns(self, used: set[int]) -> None:
        unused = [
            place
            for place in range(self.width)
            if place not in used and any(self.text(row, place) for row in range(self.header.stop, self.end))
        ]
        names = [
            _("“{name}”").format(name=shortened(name))
            if (name := tidy(" ".join(self.headings(place))))
            else self.cell(0, place).letters
            for place in unused
        ]
        if names:
            self.found.note(
                _("Columns skipped: {names}."), self.cell(self.top, unused[0]), names=", ".join(names)
            )

    def rows(self, labels: int) -> list[int]:
        """The rows that are neither empty nor totals, which are marked in the first so many columns."""
        kept, totals = [], []
        for row in range(self.header.stop, self.end):
            texts = [text for text in self.sheet.rows[row] if text]
            if any(words.has(text, words.TOTAL) for text in self.sheet.rows[row][:labels]):
                totals.append(row)
            elif self.sheet.rows[row][:3] == ["1", "2", "3"]:  # the columns' numbers
                self.skip(row)
            elif texts:
                kept.append(row)
        if totals:
            names = listed(str(row + 1) for row in totals)
            self.found.note(_("Rows skipped as totals: {names}."), self.cell(totals[0], 0), names=names)
        return kept

    def names(self, column: Column, rows: list[int]) -> dict[int, str]:
        """That column's text in each row, with a name that stands once for several rows written out."""
        place = self.columns.get(column)
        texts = {row: self.name_at(row, place) for row in rows}
        named = [fold(text) for text in texts.values() if text]
        empty = [row for row in rows if not texts[row]]
        # Where names are repeated more often than left out, an empty cell means “none”.
        if named and (column is sheets.SUBJECT or len(empty) > len(named) - len(set(named))):
            above = ""
            for row in rows:
                above = texts[row] = texts[row] or above
            if filled := [row for row in empty if texts[row]]:
                message = _(
                    "Empty cells under “{header}” take the name above them: rows {names}. "
                    "Type a dash where there should be none."
                )
                names = listed(str(row + 1) for row in filled)
                self.found.note(
                    message, self.cell(filled[0], place), header=self.text(self.top, place), names=names
                )
        return {row: "" if text in NOTHING else text for row, text in texts.items()}

    def name_at(self, row: int, place: int | None) -> str:
        text = self.text(row, place)
        if _lacks_its_result(text):
            self._not_worked_out(row, place)
        return text

    def _not_worked_out(self, row: int, place: int | None) -> None:
        message = _("“{text}” is an error, or a formula saved without its result. Type the value itself.")
        self.found.fault(message, self.cell(row, place), text=shortened(self.text(row, place)))

    def hours(self, row: int, place: int) -> tuple[float, str]:
        """The hours in a cell, and their split if she typed one such as 2+1."""
        text = self.text(row, place)
        if text in NOTHING:
            return 0, ""
        bare = re.sub(rf"(?i)(?<=\d) ?{words.pattern(words.HOURS)}\.?$", "", text).replace("½", ".5")
        bare = re.sub(r" ?([+=]) ?| (?=\.5)", lambda found: found[1] or "", bare).lstrip("'")
        hours, split = as_number(bare), ""
        if hours is None and re.fullmatch(rf"=?{_TERM}(?:\+{_TERM})*", bare):
            hours = sum(as_number(term) or 0 for term in bare.lstrip("=").split("+"))
            split = "" if bare.startswith("=") else bare
        if hours is not None and 0 <= hours <= MOST_HOURS:
            return hours, split
        if _lacks_its_result(text):
            self._not_worked_out(row, place)
            return 0, ""
        if hours is not None and hours > 0:
            message = _(
                "{text} is too many hours for a week. It may be a year's hours, or a cell that "
                "the spreadsheet turned into a date. Type the hours a week."
            )
        elif re.search(r"\d ?/ ?\d", text):
            message = _(
                "“{text}” could be a fraction, two groups or two half-years. "
                "Type one number, such as 0.5, and give each group a row."
            )
        else:
            message = _("“{text}” is no number of hours. Type a number such as 3 or 0.5, or empty the cell.")
        self.found.fault(message, self.cell(row, place), text=shortened(text))
        return 0, ""
