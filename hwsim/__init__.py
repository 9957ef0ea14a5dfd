"""The machine: bitplanes, the pixel pipeline and their timing. It knows no API name or enum."""
