"""The words by which schools head and mark their tables, in every shipped language."""

import re
from functools import cache, lru_cache

from tagboard.language import N_, _, in_every_language
from tagboard.workbook import sheets
from tagboard.workbook.dates import LONG_WEEKDAYS, WEEKDAYS
from tagboard.workbook.names import fold
from tagboard.workbook.rows import Column

GROUP = Column(N_("Group"))
CARRIED_OVER = (sheets.SPLIT, sheets.WEEKS, sheets.TOGETHER, sheets.KINDS, sheets.LOAD_SIZE)
"""Columns of Loads that are known by their own header alone."""

# Each of these lists is translated into the words that schools use in that language, however many.
TOTAL = N_("total, totals, subtotal, sum")
VACANCY = N_("vacancy, vacant, tba, tbc, tbd")
AND = N_("and, with")
WEEKLY = N_("week, weekly, wk")
CLASS = N_("class, classes, form, forms")
SUBGROUP = N_("group, subgroup, gr")
HALVES = N_("boys, girls")
HOURS = N_("hours, hour, hrs, h, periods, lessons, load")
ROOM = N_("room, rooms, classroom, rm")
_HEADERS = {
    sheets.HOURS: HOURS,
    sheets.SUBJECT: N_("subject, subjects, course, discipline"),
    sheets.LOAD_ROOMS: ROOM,
    GROUP: SUBGROUP,
    sheets.CLASS: CLASS,
    sheets.TEACHER: N_("teacher, teachers, lecturer, instructor, tutor, staff, name, surname"),
}
_LONGEST_HEADER = 60


@cache
def _listed(words: str) -> tuple[str, ...]:
    return tuple(word.strip() for spelling in in_every_language(words) for word in spelling.split(","))


@cache
def _folded(words: str) -> frozenset[str]:
    return frozenset(map(fold, _listed(words)))


def pattern(words: str) -> str:
    """A regular expression for any word of the list."""
    return f"(?:{'|'.join(map(re.escape, sorted(_listed(words), key=len, reverse=True)))})"


def is_one_of(text: str, words: str) -> bool:
    return fold(text) in _folded(words)


def has(text: str, words: str) -> bool:
    """Whether a word of the text is in the list. “Ф.И.О.” is one word, and a lone letter is none."""
    found = (*re.findall(r"[^\W\d]{2,}", text), *re.findall(r"(?:\w\. ?){2,}\w?\b", text))
    return any(is_one_of(word, words) for word in found)


@lru_cache(maxsize=1 << 12)
def column_for(header: str) -> Column | None:
    """The column of Loads that this header stands for."""
    if not header or len(header) > _LONGEST_HEADER:
        return None
    for column in CARRIED_OVER:
        if is_one_of(header, column.header):
            return column
    # With a number it names something: “Class 5A” heads one class's hours.
    named = any(map(str.isdigit, header))
    fitting = (column for column in _HEADERS if column is sheets.HOURS or not named)
    return next((column for column in fitting if has(header, _HEADERS[column])), None)


def is_plainly(header: str, column: Column) -> bool:
    """Whether the header is just that column's word: “Teacher”, not “Class teacher”."""
    return is_one_of(header, _HEADERS.get(column, column.header))


@cache
def _days() -> dict[str, int]:
    short = [(number, each) for number, name in enumerate(WEEKDAYS) for each in in_every_language(name)]
    long = [each for week in in_every_language(LONG_WEEKDAYS) for each in enumerate(week.split())]
    return {
        fold(spelling[:size]): number
        for number, spelling in short + long
        for size in range(min(3, len(spelling)), len(spelling) + 1)
    }


def day_number(text: str) -> int | None:
    return _days().get(fold(text))


def day_name(number: int) -> str:
    return _(WEEKDAYS[number])
