"""IRIS GL's geometry calls. Importing the modules enters them in the table."""

from irisgl_compat.geometry import curves, lighting, objects, picking, shapes, style, textures, vertices

__all__ = ["curves", "lighting", "objects", "picking", "shapes", "style", "textures", "vertices"]
