"""Surfaces of revolution with waves round them, shaded and seen from a little above. The axis z points down."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgb

from axilb._pictures import style
from axilb._results import Array

LIGHT = np.array([-0.45, 0.6, 0.66])  # to the right, upwards, and towards the viewer


def revolved(outline: Array, heights: Array, wavenumber: int, exaggeration: float = 1.0) -> Array:
    """Points (x, y, z), indexed by the outline's points (z, r) and by the angle, which is 0 towards x.

    The body lies to the left of its outline. With one wave, what moves it as a whole is drawn as such a move, which
    keeps its shape however large that is.
    """
    z, r = outline.T
    is_closed = np.array_equal(outline[0], outline[-1])
    ends = (outline[-2], outline[1]) if is_closed else (outline[0], outline[-1])
    padded = np.vstack([ends[0], outline, ends[1]])
    along = padded[2:] - padded[:-2]
    normal_z, normal_r = (along[:, ::-1] * [1, -1] / np.maximum(np.hypot(*along.T), 1e-300)[:, None]).T
    heights = exaggeration * heights
    sideways = np.zeros_like(z)
    if wavenumber == 1:
        sideways = _local_offset(z, heights * normal_r, normal_r**2, max(r.max() / 4, np.ptp(z) / 100))
        heights = heights - sideways * normal_r
    angle = np.linspace(0, 2 * np.pi, max(96, 16 * wavenumber) + 1)
    wave = np.outer(heights, np.cos(wavenumber * angle))
    radius = np.maximum(r[:, None] + wave * normal_r[:, None], 0)
    x = radius * np.cos(angle) + sideways[:, None]
    return np.stack([x, radius * np.sin(angle), z[:, None] + wave * normal_z[:, None]], axis=2)


def _local_offset(z: Array, products: Array, squares: Array, width: float) -> Array:
    """By least squares over the points within about `width` along z."""
    weights = 1 / (1 + (np.subtract.outer(z, z) / width) ** 4)
    return np.asarray(weights @ products / (weights @ (squares + 1e-6)))


def draw(axes: Axes, surfaces: list[Array], elevation: float = 25) -> None:
    """The facets that lie farthest away are painted first. The elevation is in degrees."""
    cosine, sine = np.cos(np.radians(elevation)), np.sin(np.radians(elevation))
    view = np.array([[1, 0, 0], [0, sine, -cosine], [0, -cosine, -sine]])
    seen = [points @ view.T for points in surfaces]
    corners = [np.stack([x[:-1, :-1], x[1:, :-1], x[1:, 1:], x[:-1, 1:]], axis=2).reshape(-1, 4, 3) for x in seen]
    facets = np.concatenate([np.empty((0, 4, 3)), *corners])
    facets = facets[np.argsort(facets[:, :, 2].mean(axis=1))]
    normals = np.cross(facets[:, 2] - facets[:, 0], facets[:, 3] - facets[:, 1])
    normals *= np.copysign(1 / np.maximum(np.linalg.norm(normals, axis=1), 1e-300), normals[:, 2])[:, None]
    lit = np.clip(normals @ LIGHT, 0, 1)[:, None]
    colours = np.clip((0.4 + 0.7 * lit) * to_rgb(style.LIQUID) + 0.35 * lit**24, 0, 1)
    flat = list(facets[:, :, :2])
    axes.add_collection(PolyCollection(flat, facecolors=colours, edgecolors=colours, linewidths=0.3, rasterized=True))
    axes.set_aspect("equal")
    axes.autoscale_view()
    axes.set_axis_off()
