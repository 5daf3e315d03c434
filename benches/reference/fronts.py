"""The hypervolume of Pareto fronts, scaled as in src/lab/fronts.rs."""

from .cases import Values

# Where volumes are measured from, with each objective scaled to 0 to 1.
CORNER = 1.1


def _volume(points: list[Values]) -> float:
    """Slice by slice along the last objective."""
    if not points or not points[0]:
        return float(bool(points))
    levels = sorted({point[-1] for point in points})
    return sum(
        (top - level) * _volume([point[:-1] for point in points if point[-1] <= level])
        for level, top in zip(levels, [*levels[1:], CORNER], strict=True)
    )


def hypervolumes(fronts: list[list[Values]]) -> list[float]:
    """Each front's share of the volume that all of them dominate together."""
    points = [point for front in fronts for point in front]
    extents = [(min(column), max(column)) for column in zip(*points, strict=True)]

    def scaled(point: Values) -> Values:
        return tuple((v - low) / (high - low or 1) for v, (low, high) in zip(point, extents, strict=True))

    whole = _volume([scaled(point) for point in points])
    return [_volume([scaled(point) for point in front]) / whole if front else 0.0 for front in fronts]
