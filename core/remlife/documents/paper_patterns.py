"""Networks and heat maps drawn for paper."""

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle
from matplotlib.patheffects import withStroke

from remlife.colours import COLOURS, MOST_CELLS_NUMBERED, colours_of, heat_cells, heat_colour, radii_of
from remlife.i18n import Language
from remlife.sdk import HeatMap, Links, Nodes

_MARKERS = {"circle": "o", "square": "s", "ring": "o", "cross": "X"}
_HALO = [withStroke(linewidth=2.2, foreground="white")]


def draw_pattern(axes: Axes, layer: Nodes | Links | HeatMap, say: Language) -> Artist:
    """Returns the layer's mark for the legend."""
    if isinstance(layer, HeatMap):
        return _heat_map(axes, layer, say)
    return _nodes(axes, layer, say) if isinstance(layer, Nodes) else _links(axes, layer, say)


def _nodes(axes: Axes, layer: Nodes, say: Language) -> Artist:
    colours, radii, is_ring = colours_of(layer, COLOURS), radii_of(layer), layer.shape == "ring"
    edges = colours if is_ring else "black" if layer.shape == "square" else "none"
    if len(layer.x):
        axes.scatter(
            layer.x,
            layer.y,
            [(1.2 * radius) ** 2 for radius in radii],
            "none" if is_ring else colours,
            marker=_MARKERS[layer.shape],
            edgecolors=edges,
            linewidths=0.8,
            zorder=3,
        )
    for name, x, y, radius in zip(layer.names, layer.x, layer.y, radii, strict=True) if layer.named else ():
        axes.annotate(
            say(name),
            (x, y),
            (0, 0.6 * radius + 2),
            textcoords="offset points",
            ha="center",
            va="bottom",
            size=7,
            path_effects=_HALO,
            zorder=4,
        )
    colour = COLOURS[layer.colour]
    return Line2D(
        [],
        [],
        linestyle="",
        marker=_MARKERS[layer.shape],
        color=colour,
        markerfacecolor="none" if is_ring else colour,
    )


def _links(axes: Axes, layer: Links, say: Language) -> Artist:
    colours = colours_of(layer, COLOURS)
    ends = list(
        zip(zip(layer.x, layer.y, strict=True), zip(layer.to_x, layer.to_y, strict=True), strict=True)
    )
    if layer.arrows:
        for (start, end), colour in zip(ends, colours, strict=True):
            axes.annotate(
                "", end, start, arrowprops={"arrowstyle": "-|>", "color": colour, "shrinkA": 9, "shrinkB": 9}
            )
    else:
        axes.add_collection(LineCollection(ends, colors=colours, linewidths=0.9))
    for name, (start, end) in zip(layer.names, ends, strict=False):
        middle = (0.55 * start[0] + 0.45 * end[0], 0.55 * start[1] + 0.45 * end[1])
        axes.annotate(
            say(name),
            middle,
            ha="center",
            va="center",
            size=7,
            bbox={"facecolor": "white", "edgecolor": "none", "pad": 1},
        )
    return Line2D([], [], color=COLOURS[layer.colour])


def _heat_map(axes: Axes, layer: HeatMap, say: Language) -> Artist:
    cells = list(heat_cells(layer))
    for i, j, value, colour in cells:
        axes.add_artist(
            Rectangle((i - 0.5, j - 0.5), 1, 1, facecolor=colour, edgecolor="white", linewidth=0.5)
        )
        if len(cells) <= MOST_CELLS_NUMBERED:
            axes.text(i, j, say.number(value, 4), ha="center", va="center", size=7)
    if layer.chosen:
        axes.add_artist(
            Rectangle(
                (layer.chosen[0] - 0.5, layer.chosen[1] - 0.5),
                1,
                1,
                fill=False,
                edgecolor=COLOURS["blue"],
                linewidth=2,
            )
        )
    return Patch(color=heat_colour(0.6))
