"""GLU: viewing, image scaling, quadrics, polygon tessellation and NURBS."""

from gl_frontend.glu import images, nurbs, quadrics, strings, tessellation, viewing

__all__ = ["images", "nurbs", "quadrics", "strings", "tessellation", "viewing"]
