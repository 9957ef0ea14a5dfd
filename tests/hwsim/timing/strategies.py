"""Random transfers for the property tests."""

from hypothesis import strategies as st

_FORMATS = ("ABGR_EXT", "ABGR_EXT", "RGBA", "RGB", "LUMINANCE")


@st.composite
def transfers(
    draw, calls=("glDrawPixels", "glReadPixels", "lrectwrite", "lrectread", "rectwrite", "rectread")
):
    """A call and its options, without a size."""
    call = draw(st.sampled_from(calls))
    options = {
        "offset": draw(st.sampled_from((0, 0, 4, 24, 4000))),
        "at": (draw(st.integers(0, 40)), 0),
        "set": {},
    }
    if call in ("glDrawPixels", "glReadPixels"):
        options["format"] = draw(st.sampled_from(_FORMATS))
        options["type"] = draw(st.sampled_from(("UNSIGNED_BYTE", "UNSIGNED_BYTE", "SHORT", "FLOAT")))
        options["set"] = {
            "ROW_LENGTH": draw(st.sampled_from((0, 0, 1001))),
            "ALIGNMENT": 1 << draw(st.integers(0, 3)),
        }
    elif call.startswith("lrect"):
        options["set"] = {
            "PM_STRIDE": draw(st.sampled_from((0, 0, 1001))),
            "PM_TTOB": draw(st.integers(0, 1)),
        }
    if call in ("glDrawPixels", "glCopyPixels", "lrectwrite", "rectwrite", "rectcopy"):
        options["zoom"] = draw(st.sampled_from((1, 1, 1, 2, 1.5, (1, 3))))
    if "ead" not in call:
        options["enable"] = draw(st.sampled_from(((), (), ("BLEND",), ("LOGIC_OP",), ("DEPTH_TEST",))))
    return call, options
