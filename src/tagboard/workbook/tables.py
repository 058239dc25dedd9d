"""A workbook as named grids of plain values, the same from Calc and from a file."""

from collections.abc import Mapping, Sequence
from datetime import datetime

DAY_ZERO = datetime(1899, 12, 30)
"""Calc counts dates from here unless the file names another day."""

Value = str | float
"""An empty cell is ``""``. A date or a truth value comes as the number that Calc holds for it."""

Table = Sequence[Sequence[Value]]
"""Rows from the sheet's first cell on; they may differ in length."""

Tables = Mapping[str, Table]
"""Every sheet by its name, in the workbook's order, hidden ones too."""
