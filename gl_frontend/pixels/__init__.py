"""The pixel path: client memory, the transfer modes, the raster position, rectangles and bitmaps."""
