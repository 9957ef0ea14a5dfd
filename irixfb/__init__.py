"""A timed model of the IRIX-era framebuffer."""
