"""A FET file in the making: its activities, its constraints so far, and what it cannot say."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from itertools import count
from typing import NamedTuple

from tagboard.language import _
from tagboard.rules.shapes import Shape
from tagboard.rules.words import week_name
from tagboard.school.lessons import Lesson
from tagboard.school.school import School
from tagboard.school.timetable import Timetable
from tagboard.school.week import Slot

Field = tuple[str, "str | int | float | list[Field]"]
"""An element's tag, and its value or its children."""

HEAVIEST_WISH = 95
"""FET's customary weight. It treats a wish near 100% almost as a must."""


class Copy(NamedTuple):
    """A lesson in one week of the cycle. FET knows one week only, so the cycle becomes one long week."""

    id: int
    week: int


def counted(counter: str, tag: str, values: Sequence["str | int | list[Field]"]) -> list[Field]:
    return [(counter, len(values)), *((tag, value) for value in values)]


def unused(name: str, taken: Collection[str]) -> str:
    return next(each for n in count(1) if (each := f"{name} ({n})" if n > 1 else name) not in taken)


class Document:
    def __init__(self, school: School, timetable: Timetable, shapes: Sequence[Shape]) -> None:
        self.school, self.timetable, self.week = school, timetable, school.week
        self.weeks = range(school.week.cycle)
        self.days = [
            f"{day} {week_name(week)}" if school.week.cycle > 1 else day
            for week in self.weeks
            for day in school.week.days
        ]
        self.copies = self._copies()
        self.tags: dict[str, set[int]] = {}
        """The ids of the activities that carry each tag."""
        for lesson in school.lessons:
            for kind in lesson.load.kinds:
                self.tags.setdefault(kind, set()).update(self.ids([lesson]))
        self.time: list[Field] = []
        self.space: list[Field] = []
        self.left_out: list[Shape] = []
        self.loosened: list[Shape] = []
        """Weekly limits, which FET can only hold over the whole cycle."""
        heaviest = max((shape.weight or 0 for shape in shapes), default=0)
        self._percent = 1 if heaviest < 100 else HEAVIEST_WISH / heaviest
        self.add("BasicCompulsoryTime", None)
        self.add("BasicCompulsorySpace", None, space=True)

    def _copies(self) -> dict[Lesson, list[Copy]]:
        lessons = self.school.lessons
        own = {each: int(each.id) for each in lessons if each.id.isascii() and each.id.isdigit()}
        own = {each: number for each, number in own.items() if str(number) == each.id and 0 < number < 2**31}
        taken = set(own.values())
        free = (number for number in count(1) if number not in taken)
        periods: Counter[tuple[tuple[str, ...], int]] = Counter()
        copies = {}
        for lesson in lessons:
            first = self.timetable[lesson].week if lesson in self.timetable else lesson.week
            if first is None:
                first = min(range(lesson.every), key=lambda week: periods[lesson.load.class_names, week])
            weeks = range(first, self.week.cycle, lesson.every)
            periods.update({(lesson.load.class_names, week): lesson.length for week in weeks})
            copies[lesson] = [Copy((week == first and own.get(lesson)) or next(free), week) for week in weeks]
        return copies

    def ids(self, lessons: Iterable[Lesson], week: int | None = None) -> list[int]:
        return [copy.id for lesson in lessons for copy in self.copies[lesson] if week in (None, copy.week)]

    def new_tag(self, name: str, ids: Iterable[int]) -> str:
        name = unused(name, self.tags)
        self.tags[name] = set(ids)
        return name

    def tag_for(self, lessons: Iterable[Lesson], among: Iterable[Lesson]) -> str:
        """A tag that picks exactly these lessons out of the others."""
        wanted, every = set(self.ids(lessons)), set(self.ids(among))
        found = next((name for name, ids in self.tags.items() if ids & every == wanted), None)
        return found or self.new_tag(_("Limited"), wanted)

    def day(self, day: int, week: int) -> str:
        return self.days[week * len(self.week.days) + day]

    def times(
        self, tag: str, slots: Iterable[Slot], prefix: str = "", weeks: Iterable[int] | None = None
    ) -> list[Field]:
        """A counted list of times, in the given weeks or all."""
        ordered = sorted(slots)
        listed: list[list[Field]] = [
            [(f"{prefix}Day", self.day(day, week)), (f"{prefix}Hour", self.week.periods[period])]
            for week in (self.weeks if weeks is None else weeks)
            for day, period in ordered
        ]
        return counted(f"Number_of_{tag}s", tag, listed)

    def add(self, kind: str, weight: float | None, *fields: Field, space: bool = False) -> None:
        percent = 100 if weight is None else round(weight * self._percent, 8)
        listing = self.space if space else self.time
        listing.append((f"Constraint{kind}", [("Weight_Percentage", percent), *fields, ("Active", True)]))

    def add_for(
        self, ids: Sequence[int], kind: str, weight: float | None, *fields: Field, space: bool = False
    ) -> None:
        if ids:
            self.add(kind, weight, *counted("Number_of_Activities", "Activity_Id", ids), *fields, space=space)
