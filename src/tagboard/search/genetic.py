"""The genetic algorithm: the one way by which a week is found."""

import random
from collections.abc import Iterator
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass
from functools import partial
from random import Random
from threading import Lock

import numpy as np
from deap import base, tools

from tagboard.school.lessons import Lesson
from tagboard.school.timetable import Timetable
from tagboard.search.budget import Budget, Clock
from tagboard.search.encoding.encoded import Encoded
from tagboard.search.kernel.layout import NONE, WEIGHT_UNIT
from tagboard.search.operators import (
    Individual,
    hardest_first,
    mate,
    mate_by_days,
    mutate,
    share_out,
    survivors,
)
from tagboard.search.schedule import MOST_TIDYING, PROBES, TIDYING, WORTH_TIDYING, Cooling, repair_work
from tagboard.search.watch import Progress, Watch
from tagboard.search.workers import Annealing, Job, Workers

POPULATION = 4
TOURNAMENT = 3
CROSSOVER_SHARE = 0.002
MUTATION_SHARE = 0.002
MUTATION_CHANCE = 0.15
SELECTIONS, LEAST_GENERATIONS = 50, 3
"""How often in a cooling the weeks are compared, and over how many generations at least."""
NEWCOMER_CHANCE = 0.05

_global_dice = Lock()


@dataclass(frozen=True)
class Found:
    timetable: Timetable
    finished: bool
    """Every lesson is placed, and no must is broken but by the locked ones."""
    logbook: tools.Logbook


def evolve(encoded: Encoded, budget: Budget, seed: int, workers: int, watch: Watch) -> Found:
    return Evolution(encoded, budget, seed, workers, watch).run()


class Evolution:
    most_weeks = 6
    """How many weeks are annealed side by side, if there is time for them."""

    def __init__(self, encoded: Encoded, budget: Budget, seed: int, cores: int, watch: Watch) -> None:
        self.encoded, self.watch, self.cores = encoded, watch, cores
        if budget.generations:  # a run that is to be repeated gives the same on one core as on two
            self.cores = max(2, cores)
        self.clock, self.dice = Clock(budget), Random(seed)
        self._difficulty, self._start = encoded.difficulty(), encoded.grid_of(encoded.task.start)
        self.workers = Workers(encoded, cores, self._must_end)
        self.hall_of_fame, self.logbook = tools.HallOfFame(1, similar=lambda *both: False), tools.Logbook()
        self.toolbox = base.Toolbox()
        self.toolbox.register("mate", mate, dice=self.dice, share=CROSSOVER_SHARE)
        self.toolbox.register("mate_by_days", mate_by_days, dice=self.dice, encoded=encoded)
        self.toolbox.register("share_out", share_out, days=encoded.data["days"], dice=self.dice)
        self.toolbox.register("mutate", mutate, dice=self.dice, share=MUTATION_SHARE)
        self.toolbox.register("select", tools.selTournament, tournsize=TOURNAMENT)
        self.toolbox.register("evaluate", self.workers.evaluate)
        self.toolbox.register("map", self.workers.map)

    def run(self) -> Found:
        with self.workers:
            self._meet_the_musts()
            best = self.hall_of_fame[0]
            if best.soft and (self.clock.budget.settle or not best.faults) and not self.watch.stop.is_set():
                self._grant_wishes()
        best = self.hall_of_fame[0]
        timetable = self.encoded.timetable_of(best.positions, best.options)
        return Found(
            timetable, best.faults == 0 and len(timetable) == len(self.encoded.blocks.lessons), self.logbook
        )

    def _meet_the_musts(self) -> None:
        population = self._repaired([self._founder() for _ in range(self.cores)])
        while self.hall_of_fame[0].faults and not self._must_end():
            children = self._repaired([self._child(population) for _ in range(self.cores)])
            population = tools.selBest(children + population, max(POPULATION, self.cores))

    def _founder(self) -> Individual:
        weights = np.zeros(self.encoded.weight_count, dtype=np.int64)
        return Individual(hardest_first(self._difficulty, self.dice), *self._start, weights)

    def _child(self, population: list[Individual]) -> Individual:
        """Now and then a newcomer, for an early wrong turn that all the others share."""
        if self.dice.random() < NEWCOMER_CHANCE:
            return self._founder()
        with _seeded_for_deap(self.dice):
            mother, father = self.toolbox.select(population, 2)
        child: Individual = self.toolbox.mate(mother, father)
        if self.dice.random() < MUTATION_CHANCE:
            self.toolbox.mutate(child)
        return child

    def _repaired(self, children: list[Individual]) -> list[Individual]:
        children = self._evaluated(children, repair_work(self.clock.generation))
        self._end_generation()
        return children

    def _grant_wishes(self) -> None:
        resumed = 2 * len(self.encoded.task.start) > len(self.encoded.blocks.lessons)
        cooling = Cooling(self.encoded, self.clock, resumed, self.most_weeks)
        first = deepcopy(self.hall_of_fame[0])
        first.weights = np.zeros_like(first.weights)
        if not self.clock.budget.for_wishes:
            if self.clock.budget.tidy:
                self._tidy(first, cooling)
            return
        self.clock.turn_to_wishes()
        if self.clock.is_up:
            return
        probed = first
        for _ in range(PROBES):
            (probed,) = self._annealed([probed], cooling.work // 2, cooling.hot)
            cooling.probe(probed.climbs)
        work_in_all = self.cores * self.clock.work_in_all(PROBES * cooling.work // 2, cooling.work)
        population = [first if resumed else probed] * cooling.weeks(work_in_all, self.cores)
        selections, costs = 0, []
        while self.hall_of_fame[0].soft and not self._must_end():
            population = self._annealed(population, cooling.work, cooling.temperature)
            self._end_generation()
            costs.append([week.soft for week in population])
            if self.clock.share_used * SELECTIONS > selections + 1 and len(costs) >= LEAST_GENERATIONS:
                population = survivors(population, costs, cooling.weeks(work_in_all, self.cores))
                selections, costs = selections + 1, []

    def _tidy(self, week: Individual, cooling: Cooling) -> None:
        """A first timetable's wishes are left to chance, so go on for as long as that pays well."""
        for _ in range(MOST_TIDYING):
            before = self.hall_of_fame[0].soft
            if self._must_end():
                return
            (week,) = self._annealed([week], TIDYING * cooling.work, cooling.cold)
            if self.hall_of_fame[0].soft >= (1 - WORTH_TIDYING) * before:
                return

    def _annealed(self, parents: list[Individual], work: int, temperature: float) -> list[Individual]:
        """With cores to spare, a parent has mutants that work on different days, and a child of them all."""
        families = [self.toolbox.share_out(self.cores // len(parents)) for _ in parents]
        mutants = [deepcopy(parent) for parent, days in zip(parents, families, strict=True) for _ in days]
        mutants = self._evaluated(
            mutants, work, [Annealing(temperature, own) for days in families for own in days]
        )
        size = len(families[0])
        if size == 1:
            return mutants
        broods = [mutants[first : first + size] for first in range(0, len(mutants), size)]
        children = self._evaluated(list(map(self.toolbox.mate_by_days, broods, families)), 0)
        # What the mutants did may not go together.
        return [
            child if child.faults <= brood[0].faults else tools.selBest(brood, 1)[0]
            for child, brood in zip(children, broods, strict=True)
        ]

    def _evaluated(
        self, children: list[Individual], work: int, annealings: list[Annealing] | None = None
    ) -> list[Individual]:
        record = self.hall_of_fame[0].fitness.values if self.hall_of_fame else None
        jobs = [
            Job(child, self.dice.getrandbits(63), work, annealings[number] if annealings else None, record)
            for number, child in enumerate(children)
        ]
        bests = self.toolbox.map(self.toolbox.evaluate, jobs)
        self.hall_of_fame.update(bests)
        return children[: len(bests)]

    def _end_generation(self) -> None:
        faults, soft = self.hall_of_fame[0].fitness.values
        self.clock.generation += 1
        self.logbook.record(generation=self.clock.generation, faults=faults, soft=soft / WEIGHT_UNIT)

    def _must_end(self) -> bool:
        """Asked many times a second, so it also tells the caller how things stand."""
        if self.hall_of_fame:
            best = self.hall_of_fame[0]
            sizes, placed = np.diff(self.encoded.data["lessons_at"]), best.positions != NONE
            hard, soft = max(0, best.faults - int((~placed).sum())), best.soft / WEIGHT_UNIT
            stuck = partial(self._stuck, best) if best.faults or not placed.all() else None
            self.watch.report(
                Progress(self.clock.share_used, int(sizes.sum()), int(sizes[placed].sum()), hard, soft, stuck)
            )
        return self.clock.is_up or self.watch.stop.is_set()

    def _stuck(self, best: Individual) -> tuple[Timetable, list[Lesson]]:
        blamed = [lesson for block in best for lesson in self.encoded.blocks.blocks[block]]
        return self.encoded.timetable_of(best.positions, best.options), blamed


@contextmanager
def _seeded_for_deap(dice: Random) -> Iterator[None]:
    """DEAP draws from the global generator; lend it a seed and give its state back."""
    with _global_dice:
        state = random.getstate()
        random.seed(dice.getrandbits(63))
        try:
            yield
        finally:
            random.setstate(state)
