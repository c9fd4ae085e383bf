"""Solves a Pyomo model with HiGHS, safely from several threads.

Pyomo's own HiGHS interfaces hang when two threads capture output at once, so the model is compiled to a
matrix and handed to highspy directly.
"""

from typing import Any

import numpy as np

# Without presolve, HiGHS's first solution is rounded from the relaxation and so is near the best.
_HASTY = {"mip_max_improving_sols": 1, "presolve": "off"}


def solve(
    model: Any, gap: float = 0.0, most_nodes: int | None = None, warm: bool = False, hasty: bool = False
) -> bool:
    """Set the variables to the best solution found; False when there is none.

    The effort is bounded in nodes, for a time limit would give another answer on each run. With `warm`,
    the variables' present values are the first solution. With `hasty`, the first solution found will do.
    """
    import highspy
    from pyomo.repn.plugins.standard_form import LinearStandardFormCompiler, StandardFormFormat

    form = LinearStandardFormCompiler().write(model, format=StandardFormFormat.MIXED_STANDARD_FORM)
    columns, matrix = form.columns, form.A.tocsc()
    sense = np.array([int(row[1]) for row in form.rows])  # -1: at least, 0: equal, 1: at most
    program = highspy.HighsLp()
    program.num_row_, program.num_col_ = matrix.shape
    program.col_cost_ = form.c.toarray()[0]
    program.col_lower_ = [-np.inf if column.lb is None else column.lb for column in columns]
    program.col_upper_ = [np.inf if column.ub is None else column.ub for column in columns]
    program.row_lower_ = np.where(sense <= 0, form.rhs, -np.inf)
    program.row_upper_ = np.where(sense >= 0, form.rhs, np.inf)
    program.a_matrix_.start_, program.a_matrix_.index_ = matrix.indptr, matrix.indices
    program.a_matrix_.value_ = matrix.data
    kinds = highspy.HighsVarType
    program.integrality_ = [
        kinds.kInteger if column.is_integer() else kinds.kContinuous for column in columns
    ]

    solver = highspy.Highs()
    options = {"output_flag": False, "threads": 1, "mip_rel_gap": gap, "mip_max_nodes": most_nodes}
    for option, value in (options | (_HASTY if hasty else {})).items():
        if value is not None:
            solver.setOptionValue(option, value)
    solver.passModel(program)
    if warm:
        start = highspy.HighsSolution()
        start.col_value = [column.value or 0.0 for column in columns]
        solver.setSolution(start)
    solver.run()
    if solver.getInfo().primal_solution_status != highspy.SolutionStatus.kSolutionStatusFeasible:
        return False
    for column, value in zip(columns, solver.getSolution().col_value, strict=True):
        column.set_value(round(value) if column.is_integer() else value, skip_validation=True)
    return True
