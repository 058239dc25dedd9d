"""Any school goes out as a file that fet-cl accepts, and what FET cannot say is named."""

from dataclasses import replace

import pytest
from lxml import etree
from support.borderline import borderline, random_weeks
from support.fet import placed_as_in, run_fet
from support.ruled import add_rule, small_school
from support.schools import Sketch

from tagboard.formats.fet.read import read_fet
from tagboard.formats.fet.write import as_fet
from tagboard.rules.catalogue import CATALOGUE
from tagboard.rules.check import score
from tagboard.rules.expand import expand
from tagboard.school.lessons import Part
from tagboard.school.week import Bell


def exported(folder, school, timetable):
    data, notes = as_fet(school, timetable)
    (folder / "export.fet").write_bytes(data)
    return folder / "export.fet", [note.message for note in notes]


def test_no_must_is_tightened_or_lost_in_silence(tmp_path):
    carried = []
    for kind in CATALOGUE.values():
        sketch = small_school()
        add_rule(sketch, kind)
        if weeks := borderline(sketch.school, moves=400):
            path, notes = exported(tmp_path, sketch.school, weeks[1])
            assert run_fet(path), kind.key
            if not notes:
                again = read_fet(exported(tmp_path, sketch.school, weeks[0])[0])
                assert score(expand(again.school), again.board.tags, sketch.week).hard, kind.key
                carried.append(kind.key)
    assert len(carried) > 60


def test_fet_takes_a_school_with_every_rule_as_a_wish(tmp_path):
    sketch = small_school()
    for kind in CATALOGUE.values():
        add_rule(sketch, kind, weight=1)
    for hours, weight in ((1, 2), (3, 4), (4, 5)):
        sketch.rule("teacher_most_daily", hours, weight=weight)
    timetable = next(week for week, (hard, _soft) in random_weeks(sketch.school, 1) if not hard)
    path, notes = exported(tmp_path, sketch.school, timetable)
    assert run_fet(path)
    assert any("“Teachers have at most N gaps a week”" in note for note in notes)


def test_an_empty_board_goes_out_for_fet_to_fill(tmp_path):
    sketch = small_school()
    sketch.rule("class_gaps_weekly")
    sketch.rule("load_days_apart", 1)
    sketch.rule("in_rooms", subjects="IT", rooms="far")
    path, notes = exported(tmp_path, sketch.school, {})
    fets_own = placed_as_in(run_fet(path).locked, sketch.school)
    assert (notes, score(expand(sketch.school), fets_own, sketch.week)) == ([], (0, 0))


def test_a_cycle_becomes_one_long_week(tmp_path):
    sketch = Sketch(days=2, periods=2, cycle=2)
    times = {
        sketch.load("T1", "5A", "Maths"): "Mon 1",
        sketch.load("T2", "5A", "Art", [Part(every=2)]): "Tue 2 B",
        sketch.load("T2", "5A", "Music", [Part(every=2)]): "Tue 2 A",
    }
    path, _notes = exported(tmp_path, sketch.school, sketch.timetable(times))
    again = read_fet(run_fet(path).locked)
    days = again.school.week.days
    assert sorted((each.load.subject.name, days[at.day]) for each, at in again.board.tags.items()) == [
        ("Art", "Tue B"),
        ("Maths", "Mon A"),
        ("Maths", "Mon B"),
        ("Music", "Tue A"),
    ]


def test_a_shared_gym_two_rooms_and_an_option_block_are_no_clash_to_fet(tmp_path):
    sketch = Sketch()
    sketch.room("gym", holds=2)
    times = {
        sketch.load("T1", "5A", "PE", rooms="gym"): "Mon 1 @gym",
        sketch.load("T2", "5B", "PE", rooms="gym"): "Mon 1 @gym",
        sketch.load("T3", "5A", "Physics", rooms="lab, hall + store"): "Mon 2 @hall @store",
        sketch.load("T1", "5A", "Chess", together="options"): "Mon 3",
        sketch.load("T2", "5A", "Drama", together="options"): "Mon 3",
    }
    path, notes = exported(tmp_path, sketch.school, sketch.timetable(times))
    assert notes == []
    rooms = [[room.name for room in at.rooms] for at in read_fet(run_fet(path).locked).board.tags.values()]
    assert sorted(rooms) == [[], [], ["gym"], ["gym (2)"], ["lab/hall + store", "hall", "store"]]


def test_clashes_by_the_clock_are_named_as_lost(tmp_path):
    bells = {"": (Bell(480, 525), Bell(535, 580)), "late": (Bell(500, 545), Bell(555, 600))}
    sketch = Sketch(periods=2, bells=bells)
    sketch.school_class("1A", bells="late")
    sketch.load("T1", "1A", "Art")
    sketch.load("T1", "5A", "Art")
    [note] = exported(tmp_path, sketch.school, {})[1]
    assert "overlap by the clock" in note


@pytest.mark.parametrize(("given", "written"), [(("7", "3"), ["7", "3"]), (("x", "1"), ["2", "1"])])
def test_ids_that_are_numbers_are_kept(tmp_path, given, written):
    sketch = Sketch()
    sketch.load("T1", "5A", "Art", [Part(id=each) for each in given])
    assert etree.parse(exported(tmp_path, sketch.school, {})[0]).xpath("//Activity/Id/text()") == written


def test_names_stay_text(tmp_path):
    sketch = Sketch()
    sketch.load("<T1> & ]]>", "5«А»", "Art")
    path, _notes = exported(tmp_path, replace(sketch.school, name="No\x011"), {})
    school = read_fet(run_fet(path).locked).school
    assert (school.name, school.teachers[0].name, school.classes[0].name) == (
        "No 1",
        "<T1> & ]]>",
        "5«А»",
    )
