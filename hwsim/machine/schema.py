"""Every parameter of a machine: its name, the units it may be given in, and what it means."""

from typing import NamedTuple

SECONDS = {"ns": 1e-9, "us": 1e-6}
# A cost may also be counted in ticks of one of the machine's clocks.
CLOCKS = {
    "host cycles": "host.clock",
    "bus cycles": "bus.clock",
    "raster cycles": "raster.clock",
    "vram cycles": "vram.clock",
}


class Kind(NamedTuple):
    type: type
    units: tuple[str, ...]
    least: float = 0
    most: float = 1e9
    choices: tuple[str, ...] = ()
    many: bool = False  # a list of these


COST = Kind(float, (*SECONDS, *CLOCKS))
CLOCK = Kind(float, ("MHz",), 0.001, 1e6)
BYTES = Kind(int, ("bytes",), 1, 1 << 30)
BITS = Kind(int, ("bits",), 0, 32)
BIT_LIST = BITS._replace(many=True)
PIXELS = Kind(int, ("pixels",), 1, 8192)
FLAG = Kind(bool, ("flag",))
TEXT = Kind(str, ("text",))
STEPS = (
    "swap_bytes", "unpack_bits", "widen", "narrow", "reorder", "expand", "unpack_fields", "rescale", "sign",
    "float", "mirror", "scale_bias", "lookup", "shift", "matrix", "convolve", "statistics", "texture", "fog",
)  # fmt: skip
STEP_LIST = Kind(str, ("names",), choices=STEPS, many=True)
ORDER_LIST = STEP_LIST._replace(choices=("ABGR", "RGBA", "BGRA", "ARGB", "RGB", "BGR"))


def _count(unit: str, least: int = 1, most: int = 1 << 20) -> Kind:
    return Kind(int, (unit,), least, most)


def _choice(*choices: str) -> Kind:
    return Kind(str, ("name",), choices=choices)


SCHEMA: dict[str, tuple[Kind, str]] = {
    "display.width": (PIXELS, "screen width"),
    "display.height": (PIXELS, "screen height"),
    "display.refresh": (Kind(float, ("Hz",), 1, 1000), "retraces a second"),
    "display.interval_from": (_choice("swap", "request"), "what a swap interval is counted from"),
    "planes.rgba_single": (BIT_LIST._replace(most=8), "red, green, blue and alpha, single buffered"),
    "planes.rgba_double": (BIT_LIST._replace(most=8), "the same for each of two buffers"),
    "planes.index_single": (BITS._replace(least=1, most=12), "colour index, single buffered"),
    "planes.index_double": (BITS._replace(least=1, most=12), "the same for each of two buffers"),
    "planes.aux_sizes": (BIT_LIST._replace(most=8), "depths that an overlay or underlay can have"),
    "planes.aux_both": (FLAG, "overlay and underlay can share the largest of those depths"),
    "planes.aux_takes_popup": (FLAG, "the largest of those depths uses up the popup planes"),
    "planes.popup": (BITS._replace(most=8), "popup planes"),
    "planes.depth": (BITS, "z-buffer"),
    "planes.depth_with_stencil": (BITS, "z-buffer of a window that also has stencil"),
    "planes.depth_signed": (FLAG, "raw depths are signed numbers"),
    "planes.depth_in_host": (FLAG, "z-buffer and stencil are in host memory"),
    "planes.stencil": (BITS._replace(most=8), "stencil"),
    "planes.accumulation": (BITS, "accumulation buffer, for each component"),
    "planes.accumulation_in_host": (FLAG, "the accumulation buffer is in host memory"),
    "planes.blending": (FLAG, "the raster engine can blend"),
    "planes.dither": (_count("levels", 0, 15)._replace(many=True), "the 4x4 dither matrix, by rows"),
    "planes.rounding": (FLAG, "undithered colour is rounded to shallow planes, not cut to its top bits"),
    "library.dialect": (_choice("sgi", "ibm"), "whose manual wins where the two disagree"),
    "library.version": (TEXT, "what the library calls itself"),
    "library.year": (_count("year", 1980, 2100), "last year of new library features for the machine"),
    "library.whole_zoom": (FLAG, "the older API rounds zoom factors to whole numbers"),
    "library.max_zoom": (_count("factor"), "the older API's largest zoom factor"),
    "library.one_source": (FLAG, "one read source serves every layer"),
    "library.dither_needs_shading": (FLAG, "the older API dithers only under smooth shading"),
    "library.zdraw_geometry": (FLAG, "the older API draws geometry, not only pixels, into the z-buffer"),
    "native.orders": (ORDER_LIST, "orders of 8-bit components that need no host work"),
    "native.sizes": (BIT_LIST._replace(least=1), "sizes of index or raw pixel that need no host work"),
    "native.inline": (STEP_LIST, "conversion steps that the hardware does at full speed"),
    "native.engine": (STEP_LIST, "conversion steps that a processor in the graphics system does"),
    "native.zoom": (_choice("rows", "whole", "any"), "zoom in hardware: repeated rows, whole factors or any"),
    "native.geometry": (FLAG, "the graphics system transforms and lights vertices"),
    "native.texture": (FLAG, "the raster engine textures and fogs"),
    "host.clock": (CLOCK, "CPU clock"),
    "host.page": (BYTES._replace(least=256), "virtual memory page"),
    "host.cache_line": (BYTES, "data cache line"),
    "host.miss": (COST, "loading one cache line of pixels"),
    "host.call": (COST, "entering the library"),
    "host.primitive": (COST, "preparing a fill, clear or bitmap"),
    "host.transfer": (COST, "preparing a pixel transfer"),
    "host.row": (COST, "the loop over rows, each row"),
    "host.move": (COST, "loading and storing one 32-bit word"),
    "host.unaligned": (COST, "more for a word that straddles two in memory"),
    "host.row_call": (COST, "each pixel of an old one-row call"),
    "host.zoom": (COST, "each pixel made by a whole zoom factor"),
    "host.resample": (COST, "each pixel made by a fractional or negative zoom factor"),
    "host.test": (COST, "an alpha, stencil or depth test in software, each pixel"),
    "host.blend": (COST, "blending in software, each pixel"),
    "host.vertex": (COST, "transforming and clipping a vertex"),
    "host.light": (COST, "one light at one vertex"),
    "host.triangle": (COST, "setting up a point, line or triangle"),
    "convert.swap_bytes": (COST, "swapping bytes, each element"),
    "convert.unpack_bits": (COST, "pixels that are not whole bytes, each pixel"),
    "convert.widen": (COST, "an index or raw pixel to the hardware's size, each pixel"),
    "convert.narrow": (COST, "the same on the way back"),
    "convert.reorder": (COST, "components to the hardware's order, each component"),
    "convert.expand": (COST, "filling in or dropping components, each pixel"),
    "convert.unpack_fields": (COST, "packed pixels, each component"),
    "convert.rescale": (COST, "16 or 32 bits to the planes' precision, each component"),
    "convert.sign": (COST, "mapping and clamping a signed value, each component"),
    "convert.float": (COST, "to or from floating point, each component"),
    "convert.mirror": (COST, "reversing a row, each pixel"),
    "convert.scale_bias": (COST, "scale and bias, each component"),
    "convert.lookup": (COST, "a table look-up, each component"),
    "convert.shift": (COST, "a shift, add or choice of two values, each pixel"),
    "convert.matrix": (COST, "the colour matrix, each component"),
    "convert.convolve": (COST, "one filter tap, each component"),
    "convert.statistics": (COST, "histogram or minmax, each component"),
    "convert.texture": (COST, "texturing, each component"),
    "convert.fog": (COST, "fog, each component"),
    "dma.present": (FLAG, "there is a pixel DMA engine"),
    "dma.top_down": (FLAG, "one block runs from the top row down; bottom-up rows go line by line"),
    "dma.forced_from": (BYTES, "size from which the library uses DMA even if programmed I/O would win"),
    "dma.setup": (COST, "the system call that starts a transfer and waits for its end"),
    "dma.pin": (COST, "locking one page in memory"),
    "dma.flush": (COST, "writing back or dropping one cache line"),
    "dma.line": (COST, "starting a row of a line-by-line transfer"),
    "dma.page": (COST, "the page-table read at a page crossing"),
    "dma.word": (COST, "fetching one bus word from memory"),
    "dma.read_word": (COST, "storing one bus word in memory"),
    "bus.clock": (CLOCK, "bus clock; a burst moves a word each cycle"),
    "bus.width": (_count("bits", 32, 1024), "bus word"),
    "bus.burst": (COST, "the address and count that open a burst"),
    "bus.turn": (COST, "more for a burst that reads"),
    "bus.dma_slot": (_count("bus cycles"), "longest that DMA holds the bus"),
    "bus.cpu_slot": (COST, "what the CPU then gets, used or not"),
    "bus.pio_write": (COST, "a programmed write of one bus word"),
    "bus.pio_read": (COST, "a programmed read of one bus word"),
    "fifo.depth": (_count("words", 4, 4096), "bus words that the graphics FIFO takes before it stalls"),
    "raster.clock": (CLOCK, "raster engine clock"),
    "raster.command": (COST, "starting a rectangle or primitive"),
    "raster.span": (COST, "starting a scan line"),
    "raster.pixel": (COST, "a pixel that comes from the host"),
    "raster.read_pixel": (COST, "a pixel that goes to the host"),
    "raster.zoom_pixel": (COST, "a pixel made by zooming"),
    "raster.copy_pixel": (COST, "a pixel copied on the screen"),
    "raster.flat_pixel": (COST, "a pixel of one colour"),
    "raster.shaded_pixel": (COST, "a pixel with interpolated colour or depth"),
    "raster.component": (COST, "one conversion step in the graphics system, each component"),
    "raster.tap": (COST, "one filter tap there, each component"),
    "raster.vertex": (COST, "transforming a vertex, or one light at it, in the geometry engines"),
    "vram.clock": (CLOCK, "memory clock"),
    "vram.banks": (_count("banks", 1, 1024), "banks that work at once along a scan line"),
    "vram.bank_pixels": (PIXELS, "adjacent pixels in one access of a bank"),
    "vram.block_pixels": (PIXELS, "pixels that all banks set in one access of a fast clear"),
    "vram.page_pixels": (PIXELS, "pixels of a scan line in one page"),
    "vram.access": (COST, "a read or write in an open page"),
    "vram.page_open": (COST, "opening a page"),
    "vram.row_turn": (COST, "moving to the next scan line, beyond opening its page"),
    "vram.logic": (COST, "an access with a logic op"),
    "vram.modify": (COST, "a read-modify-write: overlay or popup planes, or an obscured window"),
    "vram.blend": (COST, "an access with blending"),
    "vram.depth": (COST, "more for an access with a depth or stencil test"),
    "vram.scanout": (COST, "what display and refresh take from each displayed line"),
}
