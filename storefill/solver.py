"""Solves a Pyomo model with HiGHS, safely from several threads.

Pyomo's own HiGHS interfaces hang when two threads capture output at once, so the model is compiled to a
matrix and handed to highspy directly.
"""

from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import numpy as np


class SolverError(RuntimeError):
    """HiGHS itself failed, which says nothing of whether the model has a solution."""


class _Program(NamedTuple):
    """A model as a matrix. `columns` are the model's own variables."""

    columns: list[Any]
    matrix: Any  # sparse, by column
    costs: np.ndarray
    row_bounds: np.ndarray  # [lower or upper, row]
    column_bounds: np.ndarray


def _compiled(model: Any) -> _Program:
    from pyomo.repn.plugins.standard_form import LinearStandardFormCompiler, StandardFormFormat

    form = LinearStandardFormCompiler().write(model, format=StandardFormFormat.MIXED_STANDARD_FORM)
    sense = np.array([int(row[1]) for row in form.rows])  # -1: at least, 0: equal, 1: at most
    lower = [-np.inf if column.lb is None else column.lb for column in form.columns]
    upper = [np.inf if column.ub is None else column.ub for column in form.columns]
    return _Program(
        columns=form.columns,
        matrix=form.A.tocsc(),
        costs=form.c.toarray()[0],
        row_bounds=np.array(
            [np.where(sense <= 0, form.rhs, -np.inf), np.where(sense >= 0, form.rhs, np.inf)]
        ),
        column_bounds=np.array([lower, upper], float),
    )


def solve(model: Any, gap: float = 0.0, most_nodes: int | None = None, warm: bool = False) -> bool:
    """Set the variables to the best solution found; False when there is none.

    The effort is bounded in nodes, for a time limit would give another answer on each run. With `warm`,
    the variables' present values are the first solution.
    """
    program = _compiled(model)
    start = [column.value or 0.0 for column in program.columns] if warm else None
    options = {"mip_rel_gap": gap, "mip_max_nodes": most_nodes}
    # HiGHS fixes its thread count once for each calling thread, and the caller's may have another already.
    with ThreadPoolExecutor(1) as fresh:
        values = fresh.submit(_solution, program, options, start).result()
    for column, value in zip(program.columns, values or (), strict=False):
        column.set_value(round(value) if column.is_integer() else value, skip_validation=True)
    return values is not None


def least_costs(costs: np.ndarray, matrix: Any, bounds: Iterable[np.ndarray]) -> list[float]:
    """The least `costs @ x` with `matrix @ x >= bound` and `x >= 0`, for each bound in turn.

    Each is solved from the last one's basis, which takes a small part of the time.
    """

    def solved() -> list[float]:
        rows, columns = matrix.shape
        endless = np.full(rows, np.inf)
        column_bounds = np.array([np.zeros(columns), np.full(columns, np.inf)])
        program = _Program([], matrix.tocsc(), costs, np.array([-endless, endless]), column_bounds)
        solver, least = _loaded(program, {"presolve": "off"}), []
        for bound in bounds:
            solver.changeRowsBounds(rows, np.arange(rows, dtype=np.int32), bound, endless)
            _run(solver)
            least.append(solver.getInfo().objective_function_value)
        return least

    with ThreadPoolExecutor(1) as fresh:
        return fresh.submit(solved).result()


def _loaded(program: _Program, options: dict[str, Any]) -> Any:
    import highspy

    model, kinds = highspy.HighsLp(), highspy.HighsVarType
    model.num_row_, model.num_col_ = program.matrix.shape
    model.col_cost_ = program.costs
    model.col_lower_, model.col_upper_ = program.column_bounds
    model.row_lower_, model.row_upper_ = program.row_bounds
    model.a_matrix_.start_, model.a_matrix_.index_ = program.matrix.indptr, program.matrix.indices
    model.a_matrix_.value_ = program.matrix.data
    model.integrality_ = [
        kinds.kInteger if one.is_integer() else kinds.kContinuous for one in program.columns
    ]

    solver = highspy.Highs()
    for option, value in ({"output_flag": False, "threads": 1} | options).items():
        if value is not None:
            solver.setOptionValue(option, value)
    solver.passModel(model)
    return solver


def _run(solver: Any) -> None:
    import highspy

    if solver.run() == highspy.HighsStatus.kError:
        raise SolverError(f"HiGHS failed: {solver.modelStatusToString(solver.getModelStatus())}.")


def _solution(
    program: _Program, options: dict[str, Any], start: Sequence[float] | None
) -> list[float] | None:
    """A value for each column; None when there is no solution."""
    import highspy

    solver = _loaded(program, options)
    if start is not None:
        first = highspy.HighsSolution()
        first.col_value = list(start)
        solver.setSolution(first)
    _run(solver)
    if solver.getInfo().primal_solution_status != highspy.SolutionStatus.kSolutionStatusFeasible:
        return None
    return list(solver.getSolution().col_value)
