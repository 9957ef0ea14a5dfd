# ruff: noqa: F811
from dataclasses import replace

from reports.pages.compare import compare_page
from reports.pages.run import run_page
from reports.records.run import CallTotal
from tests.reports import samples
from tests.reports.browser import SCRIPT, browse, chromium  # noqa: F401


def test_the_stepper_goes_through_both_runs_frames(browse):
    page = browse(compare_page(samples.comparison()))
    back, forward = page.get_by_role("button").all()

    def shown():
        return page.locator("output").inner_text(), [
            image.get_attribute("alt") for image in page.locator(".stepper img:visible").all()
        ]

    assert shown()[0] == "At the end" and forward.is_disabled()
    back.click()
    assert shown() == ("Frame 3", ["Frame 3 of A", "Frame 3 of B", "The pixels that differ"])
    page.get_by_role("slider").press("Home")
    assert shown()[0] == "Frame 1" and back.is_disabled()
    forward.click()
    assert shown()[1][:2] == ["Frame 2 of A", "Frame 2 of B"]


def test_a_runs_page_steps_and_has_its_charts(browse):
    page = browse(run_page(samples.run()))
    page.get_by_role("button", name="Previous").click()
    assert page.locator(".step:visible").inner_text().strip() == "Frame 3, at 60.0 ms"
    assert page.locator("figure:has(svg)").count() == 4


def hostile():
    timeline = tuple(replace(span, call=SCRIPT + "$\\x$") for span in samples.run().timeline)
    return {
        **dict.fromkeys(("program", "why", "api"), SCRIPT),
        **dict.fromkeys(("warnings", "notes"), (SCRIPT, "x" * 300)),
        "machine": "=1+1",
        "calls": {SCRIPT: CallTotal(1, 1, 0.2, SCRIPT, (SCRIPT,))},
        "unsupported": {SCRIPT: 1},
        "planes": {f'"{SCRIPT}': samples.picture()},
        "timeline": timeline,
    }


def test_names_stay_text_in_a_runs_page(browse):
    assert browse(run_page(samples.run(**hostile()))).locator("h1").inner_text() == f"{SCRIPT} on =1+1"


def test_names_stay_text_in_a_comparison(browse):
    page = browse(compare_page(replace(samples.comparison(**hostile()), verdict=SCRIPT)))
    assert page.locator(".findings li").first.inner_text() == SCRIPT
