"""How much work each generation gets, at what temperature, and how many weeks are kept going."""

import numpy as np

from tagboard.search.budget import Clock
from tagboard.search.encoding.encoded import Encoded

# Work is counted by the kernel; a core does some tens of millions a second.
FIRST_REPAIR, REPAIR_GROWTH, MOST_REPAIR = 8_000_000, 1.3, 200_000_000
WORK_FOR_EACH_BLOCK, LEAST_WORK = 1000, 600_000
TIDYING, MOST_TIDYING, WORTH_TIDYING = 6, 15, 0.02
"""Generations' worth of work in a round of tidying, the most rounds, and the share that one must gain."""

PROBES = 6
"""Short generations that look for the temperature to start from."""
CLIMBS = 0.008
"""At that temperature, this share of the moves tried goes uphill."""
HOTTEST, COLDEST = 3.0, 0.16
"""Times the weight of a heavy wish, and of a light one."""
FOR_THE_HEAVY, MOST_SPREAD = 1 / 3, 40
"""Light wishes make most of those moves, while the heavy ones are frozen already. So a new week starts
hotter, by a heavy wish's weight over a light one's (at most that spread), to this power."""
RESUMED = 0.45
"""A week that has been worked on before starts this far along the cooling, and so keeps its shape."""

WORK_FOR_A_WEEK = 4000
"""Times the square of the blocks. With less, one week that gets it all does better than several."""
BRANCHING = 0.45
"""Until so far along the cooling one week gets all the work: a hot week gains more by time than by rivals."""
THINNING = (0.6, 0.95)
"""The part of the cooling over which the weeks dwindle to one again."""


def repair_work(generation: int) -> int:
    return int(min(FIRST_REPAIR * REPAIR_GROWTH ** min(generation, 50), MOST_REPAIR))


class Cooling:
    def __init__(self, encoded: Encoded, clock: Clock, resumed: bool, most_weeks: int) -> None:
        self._most_weeks = most_weeks
        self._clock, self._start = clock, RESUMED if resumed else 0
        self._blocks = max(1, len(encoded.blocks.blocks))
        light, usual, heavy = map(float, np.quantile(encoded.wish_weights(), [0.1, 0.5, 0.95]))
        self.hot, self._hottest, self.cold = usual / 2, HOTTEST * heavy, COLDEST * light
        self._boost = 1.0 if resumed else min(heavy / light, MOST_SPREAD) ** FOR_THE_HEAVY
        self.work = max(LEAST_WORK, WORK_FOR_EACH_BLOCK * self._blocks)
        """For each child."""

    def probe(self, climbs: float) -> None:
        """Take in the share of moves that went uphill at the temperature ``hot``."""
        factor = np.clip((CLIMBS / max(climbs, 1e-9)) ** 0.5, 1 / 3, 3)
        self.hot = float(np.clip(self.hot * factor, 3 * self.cold, self._hottest))

    @property
    def _share(self) -> float:
        return self._start + (1 - self._start) * self._clock.share_used

    @property
    def temperature(self) -> float:
        hot = min(self._boost * self.hot, self._hottest)
        return float(hot * (self.cold / hot) ** self._share)

    def weeks(self, work_in_all: float, cores: int) -> int:
        if self._share < BRANCHING:
            return 1
        most = min(max(1, work_in_all / (WORK_FOR_A_WEEK * self._blocks**2)), self._most_weeks)
        weeks = round(float(np.interp(self._share, THINNING, (most, 1))))
        # A generation lasts as long as its busiest core.
        return weeks if weeks < cores else weeks - weeks % cores
