"""From a machine's drive and its work to torque, power, pinion and gearbox, by hand."""

import math

import pytest

from excasim.ring import Settings
from excasim.sizing.slewing import drive_of, settings_for, work_of
from tests.ring.rings import ring
from tests.ring.works import GEARBOX, history, machine, operation

TWO_DRIVES = {"drives": 2, "gear": {"pinion_teeth": 16}, "seal_drag": 0}


def drive_under(works, torque, settings):
    return drive_of(works[0].ring, [each.source for each in works], torque, settings)


def work(done=None, settings=None, geared=None, **slew):
    return work_of(
        operation(machine(**slew), done or history()), geared or ring(), Settings(**settings or {})
    )


@pytest.mark.parametrize(
    ("torques", "given", "highest"),
    [
        ([30e3, 50e3, None, 40e3], None, 50e3),
        ([30e3], 20e3, 30e3),
        ([30e3], 60e3, 60e3),
        ([None], None, None),
    ],
)
def test_the_highest_torque_of_all_configurations_counts(torques, given, highest):
    assert (
        settings_for([machine(torque=torque) for torque in torques], Settings(torque=given)).torque == highest
    )


@pytest.mark.parametrize(
    ("in_file", "given", "teeth"), [(None, {}, 17), (12, {}, 12), (12, {"pinion_teeth": 17}, 17)]
)
def test_the_machines_drives_and_pinion_reach_the_settings(in_file, given, teeth):
    settings = settings_for([machine(drives=3, pinion_teeth=in_file)], Settings(gear=given))
    assert (settings.drives, settings.gear.pinion_teeth) == (3, teeth)


@pytest.mark.parametrize(("kind", "friction"), [("four_point_ball", 6420), ("crossed_roller", 4000)])
def test_torque_power_and_friction_energy(kind, friction):
    """Friction is μ × 1000 kN × 1 m, with the seals' 420 N·m. The ring turns 3 rad. Braking draws no power."""
    found = work(geared=ring(type=kind))
    assert found.torque == pytest.approx([20e3 + friction, 30e3 - friction, -5e3])
    assert found.power == pytest.approx([(20e3 + friction) * 0.5 / 0.9, 0, 0])
    assert found.friction_energy == pytest.approx(3 * friction)


@pytest.mark.parametrize(("drive", "warned"), [(None, False), (29.71e3, False), (29.7e3, True)])
def test_a_drive_too_weak_for_the_work(drive, warned):
    """The work may ask 1 % more than the drive has."""
    warnings = work(history(torques=(0, 0, 30e3)), torque=drive).warnings
    assert len(warnings) == warned
    assert all("machine's 29.7 kN·m: 30 kN·m" in text for text in warnings)


@pytest.mark.parametrize(("torque", "warned"), [(50.9e3, False), (51e3, True)])
def test_a_work_that_turns_the_undercarriage(torque, warned):
    """m g μ L/4 = 12,066 × 9.80665 × 0.6 × 2.871/4 = 50.96 kN·m."""
    assert len(work(history(torques=(0, torque, 0))).warnings) == warned


def test_only_the_missing_radii_of_gyration_are_called_estimates():
    given = machine()
    given = given.model_copy(update={"boom": given.boom.model_copy(update={"radius_of_gyration": 1.5})})
    (note,) = work_of(operation(given, history()), ring(), Settings()).notes
    assert note.endswith("estimated for: arm, bucket, platform.")


def test_each_of_two_drives_and_its_gearbox():
    """160 kN·m on a radius of 0.8 m is 100 kN a pinion, and 16 kN·m on its own radius of 0.16 m. The ratio is 5.

    At work the drives put on 26 kN·m for 1 rad and 24 kN·m for 2 rad, in 20 s.
    """
    required = {"life": 1e6, "life_revolutions": 1e6, "reliability": 99}
    drive = drive_under(
        [work(settings=TWO_DRIVES, speed=0.4, gearbox=GEARBOX)], 160e3, Settings(**TWO_DRIVES | required)
    )
    per_torque = 1 / 1.6 / math.cos(math.radians(20))
    assert (drive.torque, drive.drives, drive.pinion_teeth) == (160e3, 2, 16)
    assert (drive.tooth_force, drive.pinion_torque, drive.pinion_speed) == pytest.approx((100e3, 16e3, 2))
    assert drive.radial == pytest.approx(160e3 * per_torque)

    load = 3 * per_torque * ((26e3**3 + 2 * 24e3**3) / 3) ** (1 / 3)
    revolutions = 0.25e6 * (300e3 / load) ** 3
    assert (drive.gearbox.equivalent_load, drive.gearbox.speed) == pytest.approx((load, 0.75))
    assert drive.gearbox.life == pytest.approx(revolutions * math.tau / 0.75)
    uses = {outcome.name: outcome.use for outcome in drive.gearbox.outcomes}
    assert uses == pytest.approx(
        {"radial": 160e3 * per_torque / 200e3, "torque": 0.8, "life": 5e6 / revolutions}
    )


def test_a_gearbox_that_only_a_later_configuration_has_is_checked():
    assert drive_under([work(), work(gearbox=GEARBOX)], 30e3, Settings()).gearbox is not None


def test_the_gearbox_shown_is_one_that_fails_or_else_the_shortest_lived():
    still = work(history(rates=(0, 0, 0)), gearbox=GEARBOX)
    light, heavy = (work(history(torques=(torque, 0, 0)), gearbox=GEARBOX) for torque in (-10e3, -40e3))
    weak = work(history(rates=(0, 0, 0)), gearbox=GEARBOX | {"rated_torque": 1e3})

    def shown(*works):
        return drive_under(works, 50e3, Settings()).gearbox

    assert shown(still).life == math.inf
    assert shown(still, heavy, light).life == shown(heavy).life < shown(light).life
    assert shown(heavy, weak).verdict == "fail"
    assert shown(work()) is None


@pytest.mark.parametrize(("torque", "lacking"), [(None, {}), (1e3, {"module": None}), (1e3, {"teeth": None})])
def test_no_drive_without_a_torque_and_a_gear(torque, lacking):
    assert drive_under([work(geared=ring(**lacking))], torque, Settings()) is None
