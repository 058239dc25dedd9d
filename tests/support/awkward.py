"""Random schools and boards that use every field, under names chosen to confuse a reader."""

from dataclasses import replace

from tagboard.rules.catalogue import CATALOGUE
from tagboard.rules.kind import Sides, Use
from tagboard.school.growth import Growth
from tagboard.school.lessons import Load, Part
from tagboard.school.pupils import SchoolClass, Stream
from tagboard.school.resources import Room, Subject, Teacher
from tagboard.school.rule import Rule, Stage, Takes, TimeOff
from tagboard.school.school import School
from tagboard.school.timetable import Board, Placement
from tagboard.school.week import Bell, Week

NAMES = (
    *("5A", "5a", "5А", "5 A", '5 "A"', "5A+5B", "5B", "10/1", "10", "1", "007", "7", "1.5", "1,5", "5A (A)"),
    *("Smith, J.", "Smith", "J.", "a;b", '"quoted"', '"', "=1+1", "<b>&", "Hi!", "Hi", "!", "-", "x", "#2"),
    *(" lead", "trail ", "two  spaces", "two spaces", "two\nlines", "Teacher", "Mon", "Whole school", "1-2"),
    *("Иванова А. П.", "ﬁ", "é", "e\u0301", "no\u00a0break", "{name}", "a" * 40, "polish", "#REF!"),
)


def random_school(dice):
    def names(least, most):
        return dice.sample(NAMES, dice.randint(least, most))

    def some(things, most=2):
        return tuple(dice.sample(list(things), dice.randint(0, min(most, len(things)))))

    def maybe(value, otherwise=None):
        return value if dice.random() < 0.4 else otherwise

    periods = tuple(names(3, 6))
    bells = {band: (*(maybe(Bell(480, 525)) for _ in periods[1:]), Bell(0, 5)) for band in some(("", *NAMES))}
    week = Week(tuple(names(2, 4)), periods, dice.randint(1, 4), bells)
    rooms = tuple(Room(name, maybe(2, 1), maybe(30), maybe(dice.choice(NAMES), "")) for name in names(0, 6))
    teachers = tuple(Teacher(name, some(rooms), maybe(dice.choice((0, 2.5)), 1)) for name in names(1, 6))
    subjects = tuple(
        Subject(name, maybe(dice.choice(NAMES), ""), maybe(4), some(rooms)) for name in names(1, 4)
    )
    pupils = names(3, 8)
    classes = []
    for name in pupils[2:]:
        parts = dice.sample([each for each in NAMES if each != "1"], 5)
        divisions = some((tuple(parts[:2]), tuple(parts[2:])))
        shift, band = maybe(range(1, len(periods))), dice.choice(["", *bells])
        classes.append(
            SchoolClass(name, maybe(7), divisions, some(rooms), maybe(25), shift, band, maybe("#102030", ""))
        )
    groups = [group for each in classes for group in (each.whole, *each.parts)]
    streams = []
    for name in pupils[:2]:
        streams.append(Stream(name, some(groups, 3) or (groups[0],)))
        groups.append(streams[-1].whole)
    stages = tuple(
        Stage(name, (*some(Takes), *some(teachers), *some(groups), *some(subjects))) for name in names(1, 3)
    )
    ids = dice.sample([*NAMES, *map(str, range(11, 99))], 100)

    def part():
        every = dice.choice([1, *(n for n in range(1, 5) if week.cycle % n == 0)])
        return Part(
            maybe(dice.randint(2, 3), 1), every, maybe(every - 1) if every > 1 else None, maybe(ids.pop(), "")
        )

    loads = tuple(
        Load(
            some(teachers),
            some(groups, 3),
            dice.choice(subjects),
            tuple(part() for _ in range(dice.randint(0, 4))),
            some(NAMES),
            tuple(need for _ in range(2) if (need := some(rooms))),
            maybe(dice.choice(NAMES), ""),
            maybe(stages[0].name, ""),
            maybe(12),
        )
        for _ in range(dice.randint(0, 14))
    )
    loads += tuple(replace(load, parts=(Part(),), together="") for load in some(loads))
    time_off = tuple(
        TimeOff(owner, frozenset(slots[:2]), frozenset(slots[2:]))
        for owner in some((None, *teachers, *groups, *rooms, *subjects), 5)
        if (slots := some(week.slots, 4))
    )
    rules = (Rule("teacher_most_daily", teachers=some(teachers), numbers=(5,), weight=maybe(2.5)),)
    lists = (teachers, tuple(classes), tuple(streams), subjects, rooms)
    return School(dice.choice(NAMES), week, *lists, loads, time_off, rules, stages)


def random_rule(dice, kind, school):
    def some(things, least=0, most=3):
        return tuple(dice.sample(list(things), min(dice.randint(least, most), len(things))))

    kinds = sorted({each for load in school.loads for each in load.kinds})
    ids = [part.id for load in school.loads for part in load.parts if part.id]
    buildings = sorted({room.building for room in school.rooms} - {""})
    numbers = dice.randint(kind.numbers.count(None), len(kind.numbers))
    buildings = some(buildings, 2) if numbers and kind.buildings is not Use.NO else ()
    sided = kind.sides is not Sides.NO
    return Rule(
        kind.key,
        teachers=some(school.teachers),
        groups=some(school.groups),
        grades=some(range(12)),
        subjects=some(school.subjects, 2, 2) if sided else some(school.subjects),
        kinds=some(kinds, 0, 2),
        lesson_ids=() if sided else some(ids),
        length=dice.choice([None, 1, 2, 3]),
        place=dice.choice([None, 2]),
        hard_subjects=dice.random() < 0.5,
        when=frozenset() if kind.when is Use.NO else frozenset(some(school.week.slots, 1, 30)),
        numbers=tuple(dice.randrange(9) for _ in (school.week.days if kind.number_a_day else range(numbers))),
        rooms=() if kind.rooms is Use.NO else some(school.rooms, 1),
        buildings=buildings,
        weight=(weight := dice.choice([None, 0, 10, 0.1, 99.75, 1 / 3])),
        growth=dice.choice(list(Growth)) if kind.grows and weight else Growth.LINEAR,
    )


def with_rules(dice, school):
    """With rules of any kinds that the school has enough subjects, rooms and buildings for."""
    kinds = [
        kind
        for kind in CATALOGUE.values()
        if (kind.sides is Sides.NO or len(school.subjects) > 1)
        and (kind.rooms is Use.NO or school.rooms)
        and (kind.buildings is Use.NO or len({room.building for room in school.rooms} - {""}) > 1)
    ]
    return replace(school, rules=tuple(random_rule(dice, kind, school) for kind in dice.sample(kinds, 4)))


def random_board(dice, school):
    """Clashes and all."""
    week = school.week

    def timetable():
        return {
            lesson: Placement(
                dice.randrange(len(week.days)),
                dice.randint(0, len(week.periods) - lesson.length),
                tuple(dice.sample(school.rooms, min(len(school.rooms), dice.choice((0, 1, 1, 2))))),
                dice.randrange(lesson.every) if lesson.week is None else lesson.week,
            )
            for lesson in school.lessons
            if dice.random() < 0.8
        }

    def half(lessons):
        return frozenset(each for each in school.lessons if each in lessons and dice.random() < 0.5)

    hers = half(tags := timetable())
    return Board(tags, hers, half(hers), half(hers), timetable(), frozenset([school.stages[0].name]))
