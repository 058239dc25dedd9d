"""A planned instance and its timetable as the XML of an XHSTT archive."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from lxml import etree

from tagboard.formats.safe_xml import xml_safe
from tagboard.formats.xhstt.ids import Of
from tagboard.formats.xhstt.writing.events import Event, Piece, pieces_of
from tagboard.formats.xhstt.writing.plan import Plan, Terms
from tagboard.rules.words import load_name
from tagboard.school.growth import Growth
from tagboard.school.resources import Room
from tagboard.school.timetable import Board
from tagboard.school.week import Slot

Element = etree._Element

MAKER = "Tagboard"
_GROWTHS = {Growth.LINEAR: "Linear", Growth.SQUARED: "Quadratic", Growth.STEP: "Step"}
_APPLIES_TO = {
    **dict.fromkeys(("SpreadEvents", "LinkEvents", "AvoidSplitAssignments"), "EventGroup"),
    **dict.fromkeys(("AvoidClashes", "AvoidUnavailableTimes"), "Resource"),
    **dict.fromkeys(("LimitIdleTimes", "ClusterBusyTimes", "LimitBusyTimes"), "Resource"),
}


def _add(parent: Element, tag: str, text: object = None, **attributes: str) -> Element:
    child = etree.SubElement(parent, tag, {k: xml_safe(v) for k, v in attributes.items()})
    if text is not None:
        child.text = xml_safe(str(text))
    return child


def _named(parent: Element, tag: str, key: str, name: str = "") -> Element:
    child = _add(parent, tag, Id=key)
    _add(child, "Name", name or key)
    return child


def _references(parent: Element, tag: str, keys: Iterable[str]) -> list[Element]:
    if not (wanted := list(keys)):
        return []
    listing = _add(parent, f"{tag}s")
    return [_add(listing, tag, Reference=key) for key in wanted]


def _about(parent: Element, **texts: str) -> None:
    about = _add(parent, "MetaData")
    for tag, text in texts.items():
        _add(about, tag, text)


def archive(plan: Plan, board: Board) -> bytes:
    key = plan.ids.get(Of.INSTANCE) or "School"
    pieces = {event: pieces_of(event, board.tags, len(plan.week.days), plan.ids) for event in plan.events}
    root = etree.Element("HighSchoolTimetableArchive")
    instance = _add(_add(root, "Instances"), "Instance", Id=key)
    _about(
        instance, Name=plan.roster.school.name or key, Contributor=MAKER, Date="", Country="", Description=""
    )
    _times(_add(instance, "Times"), plan)
    _resources(_add(instance, "Resources"), plan)
    events = _add(instance, "Events")
    _event_groups(_add(events, "EventGroups"), plan)
    for event, own in pieces.items():
        _event(
            events, plan, event, own[0] if len(own) == 1 and board.pinned.issuperset(event.lessons) else None
        )
    constraints, numbers = _add(instance, "Constraints"), Counter[str]()
    for (terms, _repeat), targets in plan.constraints.items():
        numbers[terms.kind] += 1
        _constraint(constraints, f"{terms.kind}{numbers[terms.kind]}", terms, targets)
    group = _add(_add(root, "SolutionGroups"), "SolutionGroup", Id=MAKER)
    _about(group, Contributor=MAKER, Date="", Description="")
    answer = _add(_add(group, "Solution", Reference=key), "Events")
    for event, own in pieces.items():
        for piece in own:
            _piece(answer, plan, event, piece)
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def _times(parent: Element, plan: Plan) -> None:
    groups, week = _add(parent, "TimeGroups"), plan.week
    days = {day[0].day: plan.time_groups[frozenset(day)] for day in plan.days}
    for day, key in days.items():
        _named(groups, "Day", key, week.days[day])
    among: dict[Slot, list[str]] = defaultdict(list)
    for slots, key in list(plan.time_groups.items())[len(days) :]:
        _named(groups, "TimeGroup", key)
        for slot in slots:
            among[slot].append(key)
    for slot, key in plan.times.items():
        time = _named(parent, "Time", key, f"{week.days[slot.day]} {week.periods[slot.period]}")
        _add(time, "Day", Reference=days[slot.day])
        _references(time, "TimeGroup", among[slot])


def _resources(parent: Element, plan: Plan) -> None:
    types = _add(parent, "ResourceTypes")
    for name in dict.fromkeys(resource.type for resource in plan.resources.values()):
        _named(types, "ResourceType", name)
    for key, resource in plan.resources.items():
        _add(_named(parent, "Resource", key, resource.name), "ResourceType", Reference=resource.type)


def _event_groups(parent: Element, plan: Plan) -> None:
    for key, name in {event.course: event.lessons[0].load.subject.name for event in plan.events}.items():
        _named(parent, "Course", key, name)
    for key in plan.event_groups.values():
        _named(parent, "EventGroup", key)


def _time(parent: Element, plan: Plan, piece: Piece | None) -> None:
    """A tag in a period that a short day lacks has no time."""
    if piece and piece.at:
        start, last = Slot(piece.at.day, piece.at.period), plan.days[-1][-1]
        if start in plan.times and (start.day, start.period + piece.length - 1) <= last:
            _add(parent, "Time", Reference=plan.times[start])


def _event(parent: Element, plan: Plan, event: Event, pinned: Piece | None) -> None:
    element = _named(parent, "Event", event.id, load_name(event.lessons[0].load))
    _add(element, "Duration", event.duration)
    _add(element, "Course", Reference=event.course)
    _time(element, plan, pinned)
    resources = _add(element, "Resources")
    for key in event.resources:
        _add(resources, "Resource", Reference=key)
    for room in event.rooms.values():
        if isinstance(room, Room):
            _add(resources, "Resource", Reference=plan.rooms[room])
        else:
            vacancy = _add(resources, "Resource")
            _add(vacancy, "Role", room)
            _add(vacancy, "ResourceType", Reference="Room")
    _references(element, "EventGroup", event.groups)


def _constraint(parent: Element, key: str, terms: Terms, targets: list[tuple[str, ...]]) -> None:
    element = _named(parent, f"{terms.kind}Constraint", key)
    _add(element, "Required", "true" if terms.weight is None else "false")
    _add(element, "Weight", terms.weight or 1)
    _add(element, "CostFunction", _GROWTHS[terms.growth if terms.weight else Growth.LINEAR])
    applies = _add(element, "AppliesTo")
    if terms.kind == "OrderEvents":
        pairs = _add(applies, "EventPairs")
        for first, second in targets:
            pair = _add(pairs, "EventPair")
            _add(pair, "FirstEvent", Reference=first)
            _add(pair, "SecondEvent", Reference=second)
    else:
        _references(applies, _APPLIES_TO.get(terms.kind, "Event"), (target[0] for target in targets))
    _references(element, "Resource", terms.rooms)
    listed = _references(element, "TimeGroup", (each.group for each in terms.time_groups))
    for child, counted in zip(listed, terms.time_groups, strict=True):
        for tag, limit in zip(("Minimum", "Maximum"), counted.limits or (), strict=False):
            _add(child, tag, limit)
    for tag, figure in terms.figures:
        _add(element, tag, figure)


def _piece(parent: Element, plan: Plan, event: Event, piece: Piece) -> None:
    element = _add(parent, "Event", Reference=event.id)
    _add(element, "Duration", piece.length)
    _time(element, plan, piece)
    rooms = zip(event.rooms.values(), piece.at.rooms if piece.at else (), strict=False)
    chosen = {role: plan.rooms[room] for role, room in rooms if isinstance(role, str)}
    for child, role in zip(_references(element, "Resource", chosen.values()), chosen, strict=True):
        _add(child, "Role", role)
