"""How each event is split into lessons, and where its single lessons may be read as longer ones.

What every allowed split shares is fixed. The rest is single lessons, which the search may put in a row.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, reduce
from itertools import islice
from operator import and_

from tagboard.formats.joining import unions
from tagboard.formats.xhstt.reading.calendar import Calendar
from tagboard.formats.xhstt.reading.instance import Constraint, Event, Instance, Piece, Solution
from tagboard.formats.xhstt.reading.losses import Losses
from tagboard.language import _
from tagboard.rules.words import listed

Lengths = tuple[int, ...]
Starts = dict[int, frozenset[int]]
"""The times at which a lesson of each length may start."""

SPLITTING = ("SplitEvents", "DistributeSplitEvents")
MOST_TRIED = 3000
"""Of an event's splits. With more, it is all single lessons."""


def deviation(constraint: Constraint, lengths: Sequence[int]) -> int:
    if constraint.kind == "DistributeSplitEvents":
        return constraint.outside(lengths.count(constraint.figures["Duration"]))
    misfits = sum(constraint.outside(length, "Duration") > 0 for length in lengths)
    return misfits + constraint.outside(len(lengths), "Amount")


def _tied(groups: Iterable[Sequence[Event]]) -> dict[Event, tuple[Event, ...]]:
    """For each event of these groups, all that a chain of groups ties it to."""
    return {event: events for events in unions(groups) for event in events}


def _partitions(total: int, lengths: Lengths, most: int) -> Iterator[Lengths]:
    """The longest lessons first; ``lengths`` go down."""
    if not total:
        yield ()
    elif lengths and lengths[0] * most >= total:
        for count in range(min(total // lengths[0], most), -1, -1):
            for rest in _partitions(total - count * lengths[0], lengths[1:], most - count):
                yield (lengths[0],) * count + rest


def _lengths_allowed(longest: int, constraints: Iterable[Constraint]) -> Lengths:
    lengths = set(range(1, longest + 1))
    for each in constraints:
        if each.kind == "SplitEvents":
            lengths = {length for length in lengths if not each.outside(length, "Duration")}
        elif each.kind == "DistributeSplitEvents" and not each.figures["Maximum"]:
            lengths.discard(each.figures["Duration"])
    return tuple(sorted(lengths, reverse=True))


def _ways(duration: int, longest: int, musts: tuple[Constraint, ...]) -> list[Lengths] | None:
    """Every split that the musts allow; None if there are too many to list."""
    most = min((each.figures.get("MaximumAmount", duration) for each in musts), default=duration)
    lengths = _lengths_allowed(min(longest, duration), musts)
    if 1 not in lengths and duration > longest * 10:
        return None  # Without single lessons to end on, even finding one split could take too long.
    found = list(islice(_partitions(duration, lengths, most), MOST_TRIED))
    allowed = [way for way in found if not any(deviation(each, way) for each in musts)]
    return allowed if len(found) < MOST_TRIED else None


class Splits:
    def __init__(
        self, instance: Instance, calendar: Calendar, solution: Solution | None, losses: Losses
    ) -> None:
        self._calendar = calendar
        self._ways = cache(_ways)
        self._about: dict[Event, list[Constraint]] = defaultdict(list)
        for constraint in instance.of_kind(*SPLITTING, "PreferTimes", "SpreadEvents"):
            for event in constraint.events:
                self._about[event].append(constraint)
        self.pieces: dict[Event, tuple[Piece, ...]] = {}
        self.joins: dict[Event, Starts] = {}
        self._free: list[Event] = []
        links = (each for each in instance.of_kind("LinkEvents") if each.weight is None)
        linked = _tied(group.events for each in links for group in each.groups)
        cut = []
        for event in instance.events.values():
            given = (solution or {}).get(event, ())
            if event.time is not None:
                given = (Piece(event.duration, event.time, given[0].roles if given else {}),)
            self.pieces[event] = self._given(given) or self._chosen(event, linked.get(event, [event]))
            if len(self.pieces[event]) > len(given) > 0 or self._too_long(event):
                cut.append(event.id)
        if cut:
            message = _("A lesson cannot run on into the next day, so these events were cut: {events}.")
            losses.others.append(message.format(events=listed(cut)))
        spreads = (group.events for each in instance.of_kind("SpreadEvents") for group in each.groups)
        self._counted_with = _tied(spreads)
        if solution is None:
            self._join()

    def lengths(self, event: Event) -> Lengths:
        return tuple(piece.length for piece in self.pieces[event])

    def _musts(self, *events: Event) -> tuple[Constraint, ...]:
        about = (each for event in events for each in self._about[event])
        return tuple(dict.fromkeys(each for each in about if each.weight is None and each.kind in SPLITTING))

    def _too_long(self, event: Event) -> bool:
        longest, musts = self._calendar.longest, self._musts(event)
        return any(
            each.figures.get("MaximumAmount", event.duration) * longest < event.duration for each in musts
        )

    def _given(self, pieces: Iterable[Piece]) -> tuple[Piece, ...]:
        found = []
        for length, start, roles in pieces:
            if start is not None:
                found += [Piece(share, first, roles) for first, share in self._calendar.cut(start, length)]
            else:
                whole, rest = divmod(length, self._calendar.longest)
                found += [
                    Piece(each, None, roles) for each in [self._calendar.longest] * whole + [rest] if each
                ]
        return tuple(sorted(found, key=lambda piece: (-piece.length, piece.start is None, piece.start)))

    def _chosen(self, event: Event, linked: Iterable[Event]) -> tuple[Piece, ...]:
        """Events that must run side by side are split alike, so that they can move as one."""
        longest = self._calendar.longest
        alike = (each for each in linked if each.duration == event.duration)
        ways = self._ways(event.duration, longest, self._musts(*alike))
        ways = ways or self._ways(event.duration, longest, self._musts(event))
        shared = sorted(reduce(and_, map(Counter, ways)).elements(), reverse=True) if ways else []
        if not ways or len(ways) > 1:
            self._free.append(event)
        lengths = shared + [1] * (event.duration - sum(shared))
        return tuple(Piece(length, None, {}) for length in lengths)

    def _join(self) -> None:
        for event in self._free:
            if starts := self._starts(event):
                self.joins[event] = starts
        # Loads that are counted together are read in one way.
        for events in {id(each): each for each in self._counted_with.values()}.values():
            starts = defaultdict(frozenset)
            for event in events:
                for length, times in self.joins.get(event, {}).items():
                    starts[length] |= times
            for event in events:
                singles = self.lengths(event).count(1)
                if own := {length: times for length, times in starts.items() if length <= singles}:
                    self.joins[event] = own

    def _starts(self, event: Event) -> Starts:
        about = self._about[event]
        if not any(_gains_by_joining(each, event) for each in about):
            return {}
        longest = min(self._calendar.longest, self.lengths(event).count(1))
        found = {}
        for length in _lengths_allowed(longest, about) or _lengths_allowed(longest, self._musts(event)):
            times = self._calendar.starts(length)
            for each in about:
                if (
                    each.kind == "PreferTimes"
                    and each.weight is None
                    and each.figures["Duration"] in (0, length)
                ):
                    times &= each.times
            if length > 1 and times:
                found[length] = times
        return found

    def can_start_amiss(self, constraint: Constraint, event: Event) -> bool:
        """Whether a PreferTimes says more than that the event's lessons end within their days."""
        starts = {
            **self.joins.get(event, {}),
            **{n: self._calendar.starts(n) for n in set(self.lengths(event))},
        }
        return event.time is None and any(
            constraint.figures["Duration"] in (0, length) and not times <= constraint.times
            for length, times in starts.items()
        )

    def is_read_with_joins(self, event: Event) -> bool:
        """Whether its single lessons would be taken for longer ones if they shared a load with others."""
        return any(each in self.joins for each in self._counted_with.get(event, [event]))


def _gains_by_joining(constraint: Constraint, event: Event) -> bool:
    figures = constraint.figures
    match constraint.kind:
        case "SplitEvents":
            return figures["MinimumDuration"] > 1 or figures["MaximumAmount"] < event.duration
        case "DistributeSplitEvents" if figures["Duration"] == 1:
            return figures["Maximum"] < event.duration
        case "DistributeSplitEvents":
            return figures["Minimum"] > 0
        case "PreferTimes":
            return figures["Duration"] == 1
    return True
