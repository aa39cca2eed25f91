"""The two jobs that grow faster than a frame does: finding near points, and solving equations.

NumPy does both for a small frame. SciPy's tree and sparse factors take over at the size where
they become quicker, unless there is no SciPy, as in a browser.
"""

from importlib.util import find_spec
from itertools import chain

import numpy as np

from beamlib.mechanics.basics.types import Floats, Indices

MOST_DENSE_PAIRS = 10_000
MOST_DENSE_UNKNOWNS = 120


def close_pairs(points: Floats, distance: float) -> Indices:
    """A row for each two points that are no further apart than this."""
    if _is_dense(len(points) ** 2, MOST_DENSE_PAIRS):
        pairs = np.column_stack(within(points, points, distance))
        return pairs[pairs[:, 0] < pairs[:, 1]]
    from scipy.spatial import KDTree

    return KDTree(points).query_pairs(distance, output_type="ndarray")


def within(points: Floats, centres: Floats, radii: Floats | float) -> tuple[Indices, Indices]:
    """Each pair of a ball and a point inside it."""
    if _is_dense(len(points) * len(centres), MOST_DENSE_PAIRS):
        squares = sum((centres[:, None, axis] - points[:, axis]) ** 2 for axis in range(3))
        balls, inside = np.nonzero(squares <= np.reshape(radii, (-1, 1)) ** 2)
        return balls, inside
    from scipy.spatial import KDTree

    found = KDTree(points).query_ball_point(centres, radii)
    balls = np.arange(len(centres)).repeat(np.fromiter(map(len, found), np.intp))
    return balls, np.fromiter(chain.from_iterable(found), np.intp)


class DenseMatrix:
    """A symmetric matrix, summed from its entries."""

    def __init__(self, size: int, values: Floats, rows: Indices, columns: Indices) -> None:
        self._matrix = np.bincount(rows * size + columns, values, size**2).reshape(size, size)

    def is_positive_definite(self) -> bool:
        try:
            return bool((np.linalg.cholesky(self._matrix).diagonal() > 0).all())
        except np.linalg.LinAlgError:
            return False

    def solve(self, right: Floats) -> Floats:
        """Scaled to a diagonal of ones, so that the choice of pivots is blind to units."""
        scale = self._matrix.diagonal()[:, None] ** -0.5
        return scale * np.linalg.solve(scale * self._matrix * scale.T, scale * right)


class SparseMatrix:
    """The same, kept as its factors L D Lᵀ. Pivoting on the diagonal makes it blind to units."""

    def __init__(self, size: int, values: Floats, rows: Indices, columns: Indices) -> None:
        from scipy.sparse import csc_array
        from scipy.sparse.linalg import splu

        places = rows.astype(np.intc), columns.astype(np.intc)
        matrix = csc_array((values, places), shape=(size, size))
        options = {"SymmetricMode": True, "Equil": False, "PanelSize": 1, "Relax": 1}
        try:
            self._factors = splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options)
        except RuntimeError:
            self._factors = None

    def is_positive_definite(self) -> bool:
        factors = self._factors
        if factors is None or (factors.perm_r != factors.perm_c).any():
            return False
        return bool((factors.U.diagonal() > 0).all())

    def solve(self, right: Floats) -> Floats:
        if self._factors is None:
            raise np.linalg.LinAlgError("Singular matrix")
        return self._factors.solve(right)


def symmetric_matrix(
    size: int, values: Floats, rows: Indices, columns: Indices
) -> DenseMatrix | SparseMatrix:
    kind = DenseMatrix if _is_dense(size, MOST_DENSE_UNKNOWNS) else SparseMatrix
    return kind(size, values, rows, columns)


def _is_dense(size: int, most: int) -> bool:
    return size <= most or not find_spec("scipy")
