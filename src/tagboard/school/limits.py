"""How large a school may be. The manual's page of limits gives the same figures."""

from tagboard.language import N_, _
from tagboard.school.problem import Problem
from tagboard.school.school import School

MOST_LESSONS = 30_000
MOST_NAMES = 3_000
"""Each of teachers, classes and rooms."""
MOST_PUPILS = 1_000_000
"""In a class or a lesson."""
MOST_PLACES = 1_000_000
"""The board and its views have a cell for each teacher, class and room in each period of the week."""


def too_many_lessons() -> str:
    message = _("Tagboard takes at most {most} lessons. Check the hours, or divide the school in two files.")
    return message.format(most=MOST_LESSONS)


def excesses(school: School) -> list[Problem]:
    """What the school has too much of."""
    counts = {
        N_("Teachers"): len(school.teachers),
        N_("Classes"): len(school.classes),
        N_("Rooms"): len(school.rooms),
    }
    message = _("{list}: {count}, and Tagboard takes at most {most}. Remove those that have no lessons.")
    found = [
        message.format(list=_(name), count=count, most=MOST_NAMES)
        for name, count in counts.items()
        if count > MOST_NAMES
    ]
    if sum(len(load.parts) for load in school.loads) > MOST_LESSONS:
        found.append(too_many_lessons())
    names, periods = len(school.teachers) + len(school.classes) + len(school.rooms), len(school.week.slots)
    if names * periods > MOST_PLACES:
        message = _(
            "{names} teachers, classes and rooms in a week of {periods} periods make over {most} cells. "
            "Remove the days, periods or names that are not used."
        )
        found.append(message.format(names=names, periods=periods, most=MOST_PLACES))
    return list(map(Problem, found))
