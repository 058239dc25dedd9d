"""When lessons may stand, and where they do, as FET's constraints."""

from collections import defaultdict
from itertools import pairwise

from tagboard.formats.fet.writing.document import Document, Field
from tagboard.formats.fet.writing.students import StudentNames
from tagboard.language import _
from tagboard.rules.shapes import BarredTimes
from tagboard.rules.words import week_name
from tagboard.school.lessons import Lesson
from tagboard.school.pupils import Atom, Group
from tagboard.school.resources import Teacher
from tagboard.school.week import Slot


class Times:
    """Time off is written as FET's own, since only that excuses a gap."""

    def __init__(self, document: Document, students: StudentNames) -> None:
        self._document, self._students = document, students
        school = document.school
        self._away: dict[Teacher | Atom | None, set[Slot]] = defaultdict(set)
        for row in school.time_off:
            if isinstance(row.owner, Group):
                for atom in row.owner.atoms:
                    self._away[atom] |= row.never
            elif row.owner is None or isinstance(row.owner, Teacher):
                self._away[row.owner] |= row.never
        for each in school.classes:
            outside = {slot for slot in school.week.slots if each.shift and slot.period not in each.shift}
            for atom in each.whole.atoms:
                self._away[atom] |= outside

    def write_time_off(self) -> None:
        document = self._document
        atoms: dict[frozenset[Slot], list[Atom]] = defaultdict(list)
        for owner, slots in self._away.items():
            if slots and owner is None:
                document.add("BreakTimes", None, *document.times("Break_Time", slots))
            elif slots and isinstance(owner, Teacher):
                times = document.times("Not_Available_Time", slots)
                document.add("TeacherNotAvailableTimes", None, ("Teacher", owner.name), *times)
            elif slots and isinstance(owner, Atom):
                atoms[frozenset(slots)].append(owner)
        for away, pupils in atoms.items():
            times = document.times("Not_Available_Time", away)
            for name in self._students.of(pupils):
                document.add("StudentsSetNotAvailableTimes", None, ("Students", name), *times)

    def write_barred(self, shape: BarredTimes) -> None:
        document = self._document
        lessons = [lesson for lesson in shape.lessons if not self._is_away(lesson, shape.slots)]
        allowed = set(document.week.slots) - shape.slots
        if shape.starts_only:
            kind, tag, prefix = "PreferredStartingTimes", "Preferred_Starting_Time", "Preferred_Starting_"
        else:
            kind, tag, prefix = "PreferredTimeSlots", "Preferred_Time_Slot", "Preferred_"
        times = document.times(tag, allowed, prefix)
        if lessons and (picked := self._filter(shape)):
            document.add(f"Activities{kind}", shape.weight, picked, *times)
            return
        for number in document.ids(lessons):
            document.add(f"Activity{kind}", shape.weight, ("Activity_Id", number), *times)

    def _is_away(self, lesson: Lesson, slots: frozenset[Slot]) -> bool:
        owners = (None, *lesson.load.teachers, *self._students.present[lesson])
        return not slots.difference(*(self._away[owner] for owner in owners if owner in self._away))

    def _filter(self, shape: BarredTimes) -> Field | None:
        """One constraint will do where the lessons are all those of a teacher or of a subject."""
        school, lessons, load = self._document.school, set(shape.lessons), shape.lessons[0].load
        for teacher in load.teachers:
            if lessons == set(school.lessons_by_teacher[teacher]):
                return "Teacher_Name", teacher.name
        subject = load.subject
        if lessons == {lesson for lesson in school.lessons if lesson.load.subject == subject}:
            return "Subject_Name", subject.name
        return None


def write_cycle(document: Document) -> None:
    """Keep each copy of a lesson in its own week, and all its copies at one time of the week."""
    week = document.week
    for number in document.weeks if week.cycle > 1 else ():
        if ids := document.ids(document.school.lessons, number):
            tag = document.new_tag(_("Week {letter}").format(letter=week_name(number)), ids)
            times = document.times("Preferred_Time_Slot", week.slots, "Preferred_", [number])
            document.add("ActivitiesPreferredTimeSlots", None, ("Activity_Tag_Name", tag), *times)
    for lesson in document.school.lessons:
        apart = lesson.every * len(week.days)
        for pair in pairwise(document.ids([lesson])):
            document.add_for(pair, "ActivitiesSameStartingHour", None)
            document.add_for(pair, "MinDaysBetweenActivities", None, ("MinDays", apart))
            document.add_for(pair, "MaxDaysBetweenActivities", None, ("MaxDays", apart))


def write_locks(document: Document) -> None:
    for lesson in filter(document.timetable.__contains__, document.school.lessons):
        placement = document.timetable[lesson]
        for copy in document.copies[lesson]:
            document.add(
                "ActivityPreferredStartingTime",
                None,
                ("Activity_Id", copy.id),
                ("Preferred_Day", document.day(placement.day, copy.week)),
                ("Preferred_Hour", document.week.periods[placement.period]),
                ("Permanently_Locked", False),
            )
