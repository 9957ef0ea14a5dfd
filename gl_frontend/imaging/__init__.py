"""The imaging subset, which SGI had first as extensions: colour tables, convolution, histogram and minmax."""

SINCE = "the imaging operations", 1995
