"""Machines from models that are written here. The expected figures are those that the models were drawn with."""

import cmath
import math
import sys
from pathlib import Path

import numpy as np
import pytest

import excasim
from excasim import InputError
from excasim.drafting.from_joints import joint_ranges
from excasim.machine.loading import load_configurations
from excasim.output.views.uncertainty import ESTIMATED_BOUNDS, how_sure

pytestmark = pytest.mark.filterwarnings("ignore::excasim.InputWarning")
MASSES = {"base": 4200, "house": 6000, "boom": 1000, "arm": 400, "bucket": 380}
CENTRES = {"base": "0 0 .4", "house": "-1.2 0 .5", "boom": "2 0 .5", "arm": ".7 0 .1", "bucket": ".5 0 .3"}
LIMITS = {"boom": (-40, 60), "arm": (-150, -35), "bucket": (-130, 30)}


def link(name, mass=0, centre="0 0 0"):
    inertia = '<inertia ixx="1" iyy="1" izz="1" ixy="1" ixz="1" iyz="1"/>'  # no body has such a one
    inertial = f'<inertial><origin xyz="{centre}"/><mass value="{mass}"/>{inertia}</inertial>'
    mesh = '<collision><geometry><mesh filename="package://absent/a.stl"/></geometry></collision>'
    return f'<link name="{name}">{inertial}{mesh}</link>'


def joint(name, parent, child, xyz, kind="revolute", axis="0 -1 0", limits=(-30, 30), rpy="0 0 0"):
    low, high = np.radians(limits)
    limit = "" if kind == "continuous" else f'<limit lower="{low}" upper="{high}" effort="1" velocity="1"/>'
    return (
        f'<joint name="{name}" type="{kind}"><parent link="{parent}"/><child link="{child}"/>'
        f'<origin xyz="{xyz}" rpy="{rpy}"/><axis xyz="{axis}"/>{limit}</joint>'
    )


def urdf(masses=MASSES, **joints):
    """The arm's axis is reversed, and its origin lies along its pin. A keyword replaces or adds a joint."""
    joints = {
        "slew": joint("j4", "base", "house", "0 0 .9", "continuous", "0 0 1", rpy="0 0 2"),
        "boom": joint("j3", "house", "boom", ".15 -.1 .5", limits=LIMITS["boom"]),
        "arm": joint("j2", "boom", "arm", "4.6 .3 0", axis="0 1 0", limits=(35, 150)),
        "bucket": joint("j1", "arm", "bucket", "2.4 -.3 0", limits=LIMITS["bucket"]),
        "tip": link("teeth") + joint("t", "bucket", "teeth", "1.2 0 0", "fixed", "0 0 0"),
    } | joints
    links = (link(name, mass, CENTRES[name]) for name, mass in masses.items())
    return f'<robot name="r">{"".join(links)}{"".join(joints.values())}</robot>'


def ram(name, base, end, stroke):
    """A cylinder between two points of its carrier's frame. Its rod's origin is its second pin."""
    length, angle = cmath.polar(end - base)
    return (
        f'<body pos="{base.real} 0 {base.imag}" euler="0 {-math.degrees(angle)} 0"><joint/>{inertial(70)}'
        f'<body name="{name} rod" pos="{length} 0 0">{inertial(50)}'
        f'<joint name="{name}" type="slide" axis="1 0 0" range="{stroke[0] - length} {stroke[1] - length}"/>'
        "</body></body>"
    )


def inertial(mass, centre="0 0 0"):
    return f'<inertial pos="{centre}" mass="{mass}" diaginertia="1 1 1"/>'


def mjcf(house=None, more=""):
    """The pins of backhoe-12t, with the boom level, the arm straight down and the bucket in line with it."""
    pivot, pin = 2.176 + 0.022j, 2.397 + 0.35j
    knee = 2.0 + 0.49j
    rocker, coupler = knee - pivot, pin - knee
    return f"""<mujoco><extension><plugin plugin="absent"/></extension>
    <asset><mesh name="m" file="absent.stl"/></asset>
    <default><joint axis="0 1 0"/><default class="shell"><geom type="mesh" mesh="m"/></default></default>
    <worldbody><geom type="plane" size="9 9 1" pos="0 0 -.1"/>
    <body pos="4 1 0" euler="0 0 140"><freejoint/>{inertial(4200, "0 0 .4")}<geom class="shell"/>
     <body pos="0 0 .8"><joint name="turn" axis="0 0 1"/>{house or inertial(6000, "-1.2 0 .5")}
      {ram("left", 0.556 + 0.133j, 1.848 + 1.52j, (1.506, 2.459))}
      {ram("right", 0.556 + 0.133j, 1.848 + 1.52j, (1.506, 2.459))}
      <body name="boom" pos=".14 0 .524"><joint ref="20"/>{inertial(1000, "2 0 .5")}
       {ram("crowd", 2.655 + 1.064j, 4.857 + 0.604j, (1.616, 2.781))}
       <body name="arm" pos="4.565 0 0" euler="0 90 0"><joint/>{inertial(400, ".7 0 .1")}
        {ram("curl", 0.447 + 0.548j, knee, (1.4, 2.1))}
        <body name="rocker" pos="2.176 0 .022"><joint/>{inertial(35)}
         <body name="coupler" pos="{rocker.real} 0 {rocker.imag}"><joint/>{inertial(45)}</body></body>
        <body name="bucket" pos="2.596 0 0"><joint pos="-.1 0 0"/>{inertial(380, ".4 0 .3")}
         <site name="pin" pos="-.1 0 0"/><site name="edge" pos="1.137 0 0"/>
    </body></body></body></body></body></worldbody>
    <equality><connect body1="left rod" body2="boom" anchor="0 0 0"/>
     <connect body1="right rod" body2="boom" anchor="0 0 0"/><connect body1="crowd rod" body2="arm" anchor="0 0 0"/>
     <connect body1="curl rod" body2="rocker" anchor="0 0 0"/>
     <connect body1="coupler" body2="bucket" anchor="{coupler.real} 0 {coupler.imag}"/></equality>{more}</mujoco>"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def read(text, **options):
    Path("model.xml").write_text(text)
    return excasim.new_machine(model="model.xml", **options)


def test_an_open_chain_keeps_its_links_ranges_and_masses():
    result = read(urdf())
    machine, record = result.machine, result.to_dict()
    assert [record["taken"][f"{role} joint"] for role in ("Slew", "Arm")] == ["'j4'", "'j2'"]
    assert (machine.boom.length, machine.arm.length, machine.bucket.length) == pytest.approx((4.6, 2.4, 1.2))
    assert machine.mass == pytest.approx(11980)
    # The arm's mass lies 0.2 m to the left, and that of boom and bucket 0.1 m to the right.
    assert machine.platform.boom_foot == pytest.approx((0.15, 0.5, (138 - 80) / 1780), abs=1e-5)
    for drive, limits in joint_ranges(machine).items():
        assert np.degrees(limits) == pytest.approx(LIMITS[drive])
    estimates = set(record["estimates"])
    assert estimates >= {"cylinders.arm.bore", "hydraulics.pressure", "undercarriage.bearing_height"}
    assert not estimates & {"boom.length", "bucket.length", "platform.mass", "arm.centre_of_mass"}


def test_the_root_may_be_the_platform_and_the_tip_may_be_missing():
    hanging = joint("j4", "house", "base", "0 0 0", "continuous", "0 0 1", rpy=f"{math.pi} 0 0")
    machine = read(urdf(slew=hanging, tip="")).machine
    assert (machine.undercarriage.mass, machine.platform.mass) == (4200, 6000)
    assert machine.platform.centre_of_mass == pytest.approx((-1.2, 0.5))
    assert "bucket.length" in machine.origin.estimates
    assert 0.7 < machine.undercarriage.bearing_height < 1.1


def test_a_swing_post_is_told_from_the_slew_joint_and_from_a_steered_wheel():
    post = link("post", 100) + joint("s", "house", "post", ".4 0 .5", axis="0 0 -1", limits=(-70, 50))
    wheel = link("wheel", 200) + joint("steer", "base", "wheel", "1 1 0", axis="0 0 1")
    boom = joint("j3", "post", "boom", ".1 0 0", limits=LIMITS["boom"])
    with pytest.warns(excasim.InputWarning, match="locked as drawn.*undercarriage's: 'steer'"):
        machine = read(urdf(post=post, boom=boom, wheel=wheel)).machine
    swing = machine.boom_swing
    assert (swing.pin, *np.degrees([swing.left, swing.right])) == pytest.approx((0.4, 70, 50))
    assert (machine.undercarriage.mass, machine.platform.mass) == (4400, 6100)


def test_without_a_slew_joint_the_ring_is_an_estimate():
    text = urdf(slew=joint("j4", "base", "house", "0 0 .9", "fixed"))
    machine = read(text, mass="12 t").machine
    assert machine.origin.estimates >= {"platform.boom_foot", "platform.mass"}
    assert (machine.mass, machine.boom.mass) == pytest.approx((12000, 1000), abs=0.2)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "replaced"),
    [
        (urdf(dict.fromkeys(MASSES, 1)), "boom"),
        (urdf(dict.fromkeys(MASSES, 1000)), "arm"),
        (urdf({name: 1e3 * mass for name, mass in MASSES.items()}), "bucket"),
        (urdf(MASSES | {"house": 10}), "platform"),
        (mjcf('<geom type="box" size="1.5 1 .5" pos="-1 0 .5"/>'), "platform"),
        (mjcf('<geom class="shell"/><geom size=".5" mass="4000" pos="-1 0 .5"/>'), "platform"),
    ],
    ids=["tokens", "equal", "grams", "one token", "default density", "lost mesh"],
)
def test_unreal_masses_are_never_used(text, replaced):
    with pytest.raises(InputError, match=rf"{replaced} \(.*--mass"):
        read(text)
    with pytest.warns(excasim.InputWarning, match=rf"{replaced} \(.*Estimates replace them"):
        machine = read(text, mass="13 t").machine
    assert machine.mass == pytest.approx(13000, abs=0.2)
    assert machine.origin.estimates >= {f"{replaced}.mass", f"{replaced}.centre_of_mass"}


def test_a_centre_of_mass_on_its_joint_is_estimated():
    machine = read(urdf().replace('"2 0 .5"', '"0 0 0"')).machine
    assert machine.boom.centre_of_mass[0] > 1.8
    assert {"boom.centre_of_mass", "boom.mass"} & machine.origin.estimates == {"boom.centre_of_mass"}


def test_a_floating_base_and_void_limits_leave_no_log_file():
    base = link("world") + link("map") + joint("f", "map", "base", "0 0 0", "floating")
    base += joint("w", "world", "map", "0 0 0", "fixed")
    with pytest.warns(excasim.InputWarning, match="the boom joint has no limits"):
        read(urdf(base=base, boom=joint("j3", "house", "boom", ".15 0 .5", limits=(0, 0))))
    assert [path.name for path in Path().iterdir()] == ["model.xml"]


def between(kind, axis, first, second):
    """One more joint in the boom."""
    extra = link("extra", 300) + joint("odd", "boom", "extra", f"{first} 0 0", kind, axis)
    return urdf(extra=extra, arm=joint("j2", "extra", "arm", f"{second} 0 0", limits=LIMITS["arm"]))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (between("prismatic", "1 0 0", 2, 2.6), "'odd' makes a telescopic"),
        (between("revolute", "0 0 1", 2, 2.6), "'odd' makes an offset boom"),
        (between("revolute", "0 -1 0", 1.8, 2.8), "'odd' seems to be the joint of a two-piece boom"),
        (between("revolute", "0 -1 0", 2.8, 1.8), "'odd' seems to be the joint of a two-piece boom"),
        (urdf().replace('"4.6 .3 0"', '"4600 300 0"'), "in metres, not mm"),
        (urdf(arm=joint("j2", "boom", "arm", "4.6 0 0", limits=(35, 150))), "upside down"),
        (urdf(bucket=joint("j1", "arm", "bucket", "2.4 0 0", "fixed")), "no three parallel"),
        (urdf().replace('child link="arm"', 'child link="lost"'), "MuJoCo cannot read it"),
        (mjcf().replace('body2="rocker" anchor="0 0 0"', 'body2="rocker" anchor=".1 0 0"'), "a linkage that"),
        ('<!DOCTYPE robot [<!ENTITY a "b">]>' + urdf(), "has a DTD"),
        ('<mujoco><include file="absent.xml"/></mujoco>', "not a local file"),
        ('<mujoco><include file="model.xml"/></mujoco>', "again and again"),
        ("<sdf/>", "opens with <sdf>"),
        ("boom: 3", "is not XML"),
    ],
    ids=lambda value: value if len(value) < 60 else "",
)
def test_what_cannot_be_held_is_refused_by_name(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_joints_beyond_the_bucket_are_locked_and_named():
    tip = link("teeth", 20) + joint("thumb", "bucket", "teeth", "1.2 0 0")
    mimic = tip.replace("</joint>", '<mimic joint="j1"/></joint>')
    with pytest.warns(excasim.InputWarning) as caught:
        machine = read(urdf(tip=mimic)).machine
    assert (machine.arm.length, machine.bucket.length, machine.bucket.mass) == pytest.approx((2.4, 1.2, 400))
    said = " ".join(str(warning.message) for warning in caught)
    assert "'thumb'" in said
    assert "<mimic>" in said


def test_closed_loops_give_cylinders_linkage_and_forces():
    Path("forces.xml").write_text(
        '<mujoco><actuator><motor joint="crowd" forcerange="-2e5 4e5"/>'
        '<motor joint="turn" gear="3e4" ctrlrange="-1 1"/></actuator></mujoco>'
    )
    more = '<include file="forces.xml"/><worldbody><body name="rock"><geom size="1" mass="900"/></body></worldbody>'
    with pytest.warns(excasim.InputWarning, match=r"left out.*'rock' \(900 kg\)"):
        machine = read(mjcf(more=more)).machine
    boom, arm, bucket = machine.drives
    assert (boom.count, boom.mass, boom.retracted, boom.extended) == pytest.approx((2, 120, 1.506, 2.459))
    assert (*boom.rod_end.boom, *arm.rod_end.arm) == pytest.approx((1.708, 0.996, -0.604, 0.292))
    assert (*bucket.base.arm, *machine.linkage.coupler.pin) == pytest.approx((0.447, 0.548, -0.099, 0.35))
    assert (machine.bucket.length, machine.undercarriage.bearing_height) == pytest.approx((1.237, 0.9))
    assert machine.mass == pytest.approx(11980 + 4 * 120 + 80)
    forces = machine.hydraulics.pressure * np.array([arm.annulus_area, arm.piston_area])
    assert (*forces, machine.slew.torque) == pytest.approx((2e5, 4e5, 3e4))


def test_guessed_bounds_stand_beside_later_verdicts():
    read(mjcf()).save("new.yaml")
    assert how_sure(load_configurations("new.yaml")) == [ESTIMATED_BOUNDS]
    later = excasim.pose("new.yaml", boom=2000, arm=2000, bucket=1800)
    assert later.to_dict()["defaults"]["estimated"] == "cylinder bores, pressure, tracks"


def xacro(length):
    Path("parts.xacro").write_text(
        '<robot xmlns:xacro="http://www.ros.org/wiki/xacro"><xacro:property name="half" value="2.5"/></robot>'
    )
    head = '<robot name="r" xmlns:xacro="http://www.ros.org/wiki/xacro"><xacro:arg name="times" default="2"/>'
    text = urdf().replace('<robot name="r">', head + '<xacro:include filename="parts.xacro"/>')
    return text.replace('"4.6 .3 0"', f'"{length} 0 0"')


def test_xacro_is_expanded():
    text = xacro("${$(arg times) * half * math.cos(radians(0))**2}")
    assert read(text).machine.boom.length == pytest.approx(5)


@pytest.mark.parametrize(
    "length",
    ["${half.real}", "${[5][0]}", "${load_yaml('a.yaml')}", "$(eval 5)", "$(env LENGTH)", "${9**9**9}"],
)
def test_xacro_beyond_arithmetic_is_not_evaluated(length, monkeypatch):
    monkeypatch.setenv("LENGTH", "5")
    Path("a.yaml").write_text("5")
    with pytest.raises(InputError, match=r"is not expanded.*run 'xacro model\.xml -o"):
        read(xacro(length))


@pytest.mark.parametrize(("package", "remedy"), [("mujoco", "'models' extra"), ("xacro", "run 'xacro")])
def test_a_missing_package_is_named(package, remedy, monkeypatch):
    monkeypatch.setitem(sys.modules, package, None)
    with pytest.raises(InputError, match=remedy):
        read(xacro("5"))
