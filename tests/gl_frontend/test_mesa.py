import ctypes.util

import pytest

from tests.gl_frontend.mesa.cases import COMPONENTS, ELEMENTS, Case
from tests.gl_frontend.mesa.compare import compare, differences

CASES = 600


@pytest.mark.skipif(not ctypes.util.find_library("OSMesa"), reason="needs the system package libosmesa6")
def test_random_cases_agree_with_mesa():
    failures, tally = compare(CASES)
    assert failures == []
    assert tally["exact"] > CASES / 4


def test_the_cases_reach_every_format_and_type():
    cases = [Case(seed) for seed in range(CASES)]
    assert {case.format for case in cases} > set(COMPONENTS)
    assert {case.kind for case in cases} > set(ELEMENTS)


@pytest.mark.parametrize(("exact", "by", "found"), [(True, 1, 1), (False, 1, 0), (False, 2, 1)])
def test_the_comparison_sees_a_difference(exact, by, found):
    case = next(case for case in map(Case, range(99)) if case.exact == exact and case.operation == "draw")
    ours = case.colours, case.depths, case.stencils, None
    theirs = case.colours.astype(int)
    theirs[3, 4, 1] += by
    assert len(differences(case, ours, (theirs, *ours[1:]))) == found
