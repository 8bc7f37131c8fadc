"""The page to explore, in Chromium: what it shows must be what the commands print."""

import math
import re
import shlex
from pathlib import Path

import pytest

import excasim
from excasim.output.views.load_cases import telling_cases
from tests.browser import CHROMIUM, chromium, opened
from tests.machines import save, tree
from tests.support import assert_refused, write

pytestmark = pytest.mark.xdist_group("explore")
MARKUP = '</script><img src=x onerror="alert(1)">$x'
SHOWN = {"resistance": "resistance_kN", "lateral": "lateral_kN", "axial": "axial_kN", "radial": "radial_kN"}
SHOWN |= {"moment": "moment_kNm", "torque": "slew_torque_kNm"}


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("these tests need Chromium on the PATH; on Debian, run: apt-get install chromium")
    with chromium() as started:
        yield started


@pytest.fixture(scope="module")
def sized(tmp_path_factory):
    result = excasim.size("backhoe-20t")
    (path,) = result.save(tmp_path_factory.mktemp("page") / "backhoe.html")
    return result, path


@pytest.fixture(scope="module")
def page(browser, sized):
    with opened(browser, sized[1]) as loaded:
        yield loaded


def shown(page, key):
    return page.inner_text(f"dd[data-key={key}]")


def number(page, key):
    return float(shown(page, key).split()[0])


def assert_agrees_with_pose(page, run):
    """To the four digits that the page shows. Returns the command's result."""
    result = run("", *shlex.split(page.inner_text("#command"))[1:], "--json")
    assert result.status == 0, result.err
    pose = result.json
    assert {key: number(page, key) for key in SHOWN} == pytest.approx(
        {key: pose[name] for key, name in SHOWN.items()}, rel=6e-4, abs=2e-3
    )
    return pose


def choose(page, table, row):
    page.locator(f"#{table} tbody tr:visible").nth(row).click()
    if table == "rings":
        name = page.locator("#rings tbody tr:visible button").nth(row).inner_text()
        page.locator("#ring-status", has_text=name).wait_for()
    else:
        page.locator(f"#worst tbody tr:nth-child({row + 1})[aria-current]").wait_for()


def centre_of(page, selector):
    page.locator(selector).scroll_into_view_if_needed()
    box = page.locator(selector).bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_it_opens_on_the_verdict_and_the_governing_case(page, sized):
    result, path = sized
    assert path.stat().st_size < 10e6
    assert re.search(f"PASS.*{result.ring.designation}", page.inner_text("#verdict"), re.DOTALL)
    assert number(page, "moment") == pytest.approx(result.to_dict()["governing_case"]["moment_kNm"], rel=6e-4)


def test_each_worst_case_is_the_tables_and_pose_repeats_it(page, sized, run):
    """The page leaves out the cases that only other rings need, and shows nearly equal ones once."""
    shown = telling_cases(sized[0]._findings)
    moments = [case["moment_kNm"] for case in sized[0].load_cases]
    assert "other sizes" not in page.inner_text("#worst")
    assert page.locator("#worst tbody tr").count() == len(shown) < len(moments)
    for row, listed in enumerate(shown):
        if listed.case:
            choose(page, "worst", row)
            assert number(page, "moment") == pytest.approx(listed.loads[2] / 1e3, rel=6e-4, abs=2e-3)
            assert abs(30 * int(page.input_value("#slew")) - math.degrees(listed.case.pose.slew) % 360) <= 30
            if not listed.recurs:
                assert_agrees_with_pose(page, run)


def test_dragging_the_sliders_moves_the_machine_and_its_point(page, run):
    choose(page, "worst", 0)
    for slider, share in (("boom", 0.4), ("arm", 0.2), ("bucket", 0.6), ("slew", 0.3), ("direction", 0.1)):
        before = page.inner_text("#command")
        page.mouse.move(*centre_of(page, f"#{slider}"))
        box = page.locator(f"#{slider}").bounding_box()
        page.mouse.down()
        page.mouse.move(box["x"] + share * box["width"], box["y"] + box["height"] / 2, steps=2)
        page.mouse.up()
        assert page.inner_text("#command") != before
        pose = assert_agrees_with_pose(page, run)
        tip = page.locator("[data-pin=tip]")
        drawn = float(tip.get_attribute("cx")), -float(tip.get_attribute("cy"))
        assert drawn == pytest.approx((pose["tip_x_m"], pose["tip_y_m"]), abs=1e-3)
    assert shown(page, "limit") == f"{pose['limit']} (jam)"

    # The force ends on a side of the polygon, and that side is its limit's.
    force = pose["resistance_kN"] * 1j ** (pose["direction_deg"] / 90)
    gaps = []
    for side in page.locator(f"#polygon [data-limit={pose['limit']}]").all():
        start, end = (
            complex(*map(float, pair.split(","))).conjugate() for pair in side.get_attribute("points").split()
        )
        gaps.append(abs(force - start) + abs(force - end) - abs(end - start))
    assert min(gaps) < 1e-3

    # A jam takes no service factor, and a ball ring's Fe is |Fa| + 2.3 Fr.
    point = [abs(pose["axial_kN"]) + 2.3 * pose["radial_kN"], pose["moment_kNm"]]
    pixels = page.evaluate(
        """([x, y]) => { const { xaxis, yaxis } = document.getElementById("spectrum")._fullLayout;
        return [xaxis._offset + xaxis.l2p(x), yaxis._offset + yaxis.l2p(y)] }""",
        point,
    )
    style = page.evaluate(
        "['left', 'top'].map((side) => parseFloat(document.getElementById('marker').style[side]))"
    )
    assert style == pytest.approx(pixels, abs=1)


def test_a_click_on_a_point_takes_its_pose_and_a_drag_zooms(page, run):
    choose(page, "worst", 0)
    highest, place = number(page, "moment"), centre_of(page, "#marker")
    page.focus("#arm")
    page.keyboard.press("End")
    assert number(page, "moment") < 0.95 * highest
    page.mouse.move(*place)
    page.locator("#spectrum .hovertext", has_text="digging force").wait_for()
    page.mouse.click(*place)
    assert assert_agrees_with_pose(page, run)["moment_kNm"] == pytest.approx(highest, rel=0.02)

    start = "document.getElementById('spectrum').layout.xaxis.range[0]"
    page.mouse.move(place[0] - 60, place[1] + 60)
    page.mouse.down()
    page.mouse.move(place[0] + 20, place[1] - 20, steps=4)
    page.mouse.up()
    assert page.evaluate(start) > 0
    page.focus("#spectrum-frame")
    page.keyboard.press("0")
    page.keyboard.press("Home")
    assert (page.evaluate(start), number(page, "moment") < 0.1 * highest) == (0, True)


def test_the_rings_sort_and_filter_and_show_what_breaks_them(page, sized):
    choose(page, "worst", 0)
    assert page.inner_text("#ring-count").endswith(f"of {len(excasim.ring.read_catalogue())} rings")
    page.fill("#filter", "skf INTERNAL")
    page.get_by_role("button", name="kg", exact=True).press("Enter")
    rows = [row.split("\t") for row in page.locator("#rings tbody tr:visible").all_inner_texts()]
    masses = [float(row[4]) for row in rows]
    assert ({(row[0][:3], row[2]) for row in rows}, masses) == ({("SKF", "internal")}, sorted(masses))

    # A ring that fails only a little: every case beyond its curve is marked, and some others are not.
    choose(page, "rings", next(i for i, row in enumerate(rows) if 110 < float(row[5].split()[0]) < 150))
    cases, marked, curve = page.evaluate(
        "document.getElementById('spectrum').data.map(({ x, y }) => ({ x, y }))"
    )[:3]
    points = set(zip(cases["x"], cases["y"], strict=True))
    beyond = {(x, y) for x, y in points if x / max(curve["x"]) + y / max(curve["y"]) > 1.0001}
    assert set() < beyond <= set(zip(marked["x"], marked["y"], strict=True)) < points

    page.fill("#filter", "")
    page.check("#passing")
    assert page.locator("#rings tr.fail:visible").count() == 0
    page.fill("#filter", sized[0].ring.designation)
    choose(page, "rings", 0)
    assert "break" not in page.inner_text("#ring-status")


def test_the_work_cycle_plays(page):
    page.get_by_role("button", name="Play").press("Enter")
    cursor, tip = page.get_attribute("#cursor", "style"), page.get_attribute("[data-pin=tip]", "cx")
    page.wait_for_selector(f'[data-pin=tip]:not([cx="{tip}"])')
    page.get_by_role("button", name="Pause").press("Enter")
    assert (page.is_visible("#cursor"), page.get_attribute("#cursor", "style") != cursor) == (True, True)


def test_configurations_out_of_the_plane_and_names_that_look_like_markup(browser, run):
    machine = tree("mini-4t") | {"name": MARKUP}
    machine["variants"] = [{"name": MARKUP, "ground": {"adhesion": 0.6}}]
    options = "--peak grid --positions 4 --slope 8 --fill full --rated-force 20 --maker SKF --project"
    assert run(f"explore {options}", MARKUP, save(machine, "my machine.yaml")).status == 0
    with opened(browser, Path("my machine-explore.html"), 820, 1180) as page:
        assert [MARKUP in page.inner_text(part) for part in ("h1", "#letterhead")] == [True, True]
        assert (
            page.locator("img:not(#answer > img)").count(),
            page.evaluate("document.documentElement.scrollWidth"),
        ) == (
            0,
            820,
        )
        assert_agrees_with_pose(page, run)
        for name, quoted in (("base", "base"), (MARKUP, shlex.quote(MARKUP))):
            page.select_option("#level", "digging")
            page.select_option("#configuration", label=name)
            page.locator("#command", has_text=f"--variant {quoted}").wait_for()
            assert_agrees_with_pose(page, run)


@pytest.mark.parametrize(
    ("kind", "options", "status"),
    [
        ({"kind": "hook"}, "--slope 4", 0),
        ({"kind": "hammer", "cone": 20}, "--lateral bounded --max-diameter 700", 1),
    ],
)
def test_other_tools_and_a_machine_that_no_ring_fits(browser, run, kind, options, status):
    machine = save(tree("backhoe-12t") | {"tool": kind}, "m.yaml")
    assert run(f"explore --peak grid --positions 4 --maker SKF {options}", machine).status == status
    with opened(browser, Path("m-explore.html")) as page:
        assert ("No ring fits" in page.inner_text("#verdict")) == bool(status)
        for control, key in (("#spectrum-frame", "End"), ("#slew", "ArrowRight"), ("#direction", "End")):
            if page.is_enabled(control):
                page.press(control, key)
                assert_agrees_with_pose(page, run)


def test_a_users_own_page_is_not_replaced(run):
    write("backhoe-12t-explore.html", "<p>mine</p>")
    assert_refused(run("explore backhoe-12t"), "backhoe-12t-explore.html: exists already")
    assert_refused(run("explore backhoe-12t --out page.pdf"), "end the name in .html")
