"""The MuJoCo excavator in three dimensions: with a swing post, side offsets and tilted gravity.

The joint angles come from the plane model. Everything else is MuJoCo's: the pins' loads are its joint reactions.
"""

import mujoco
import numpy as np
from scipy.optimize import brentq
from scipy.spatial import ConvexHull
from scipy.spatial.transform import Rotation

from tests.mujoco_model import DRIVES, Excavator, G, holding_torque, xml_of
from tests.mujoco_motion import STEP

UP = np.array([0.0, 1, 0])


def about_y(angle):
    return Rotation.from_rotvec(angle * UP).as_matrix()


class SpatialExcavator:
    """All vectors are in the platform's frame. The undercarriage turns instead of the platform."""

    def __init__(self, machine):
        self.m, self.flat = machine, Excavator(machine)
        self.model = mujoco.MjModel.from_xml_string(xml_of(machine, with_post=True))
        self.data = mujoco.MjData(self.model)
        under = machine.undercarriage
        front, rear = (
            getattr(under, f"tipping_{end}") or (under.track_length or 0) / 2 for end in ("front", "rear")
        )
        side = (under.tipping_width or under.track_gauge or 0) / 2
        plan = list(under.supports or [(x, z) for x in (front, -rear) for z in (side, -side)])
        if under.blade and under.blade.position == "down":
            plan += [(under.blade.reach, z * under.blade.width / 2) for z in (1, -1)]
        self.corners = np.array([(plan[i][0], 0, -plan[i][1]) for i in ConvexHull(plan).vertices])

    def at(self, site):
        return self.data.site(site).xpos.copy()

    def place(self, lengths, swing=0.0, downhill=0.0, soil=None, slope=None):
        self.flat.assemble(lengths)
        slope = self.m.ground.slope if slope is None else slope
        self.gravity = G * (np.sin(slope) * about_y(downhill)[:, 0] - np.cos(slope) * UP)
        self.heading = about_y(swing)
        if soil is None:
            # The fill follows the bucket's angle from the true horizontal, as seen in the attachment's plane.
            x, y, _ = self.heading.T @ self.gravity
            angle = self.flat.data.qpos[1:4].sum() - np.arctan2(x, -y)
            share = {"auto": max(0, self.flat.sense * np.cos(angle)), "full": 1, "empty": 0}[
                self.m.bucket.fill
            ]
            soil = (
                self.m.ground.soil_density
                * (self.m.bucket.volume or 0)
                * share
                * (self.m.tool.kind == "bucket")
            )
        self.model.body("soil").mass[0] = max(soil, 1e-9)
        mujoco.mj_setConst(self.model, mujoco.MjData(self.model))
        self.model.opt.gravity[:] = self.gravity
        self.data.qpos[:] = np.r_[0, swing, self.flat.data.qpos[1:]]
        self.data.qvel[:] = self.data.xfrc_applied[:] = 0
        mujoco.mj_forward(self.model, self.data)
        self.data.qacc[:] = 0

    def jacobian(self, site):
        result = np.zeros((3, self.model.nv))
        mujoco.mj_jacSite(self.model, self.data, result, None, self.model.site(site).id)
        return result

    def apply(self, body, site, force):
        body = self.data.body(body)
        body.xfrc_applied += np.r_[force, np.cross(self.at(site) - body.xipos, force)]

    def solve(self, force):
        """The cylinder forces that hold this force at the edge. They, and the linkage's, are then applied."""
        self.data.xfrc_applied[:] = 0
        pairs = [(f"{name}_b", f"{name}_a", self.at(f"{name}_b") - self.at(f"{name}_a")) for name in DRIVES]
        pairs = [(b, a, span / np.linalg.norm(span)) for b, a, span in pairs]
        if self.m.linkage:
            pairs += [("pin", "end", axis) for axis in self.heading.T[:2]]
        columns = np.array([(self.jacobian(b) - self.jacobian(a)).T @ along for b, a, along in pairs]).T
        needed = self.data.qfrc_bias - self.jacobian("tip").T @ force
        sizes = np.linalg.solve(columns[2:], needed[2:])
        if self.m.linkage:  # the bucket takes half of the coupler's weight across the plane
            pairs.append(("pin", "end", self.heading[:, 2]))
            sizes = np.r_[sizes, self.m.linkage.coupler.mass / 2 * self.gravity @ self.heading[:, 2]]
        self.apply("bucket", "tip", force)
        bodies = {"pin": "bucket", "end": "coupler"}
        for (b, a, along), size in zip(pairs, sizes, strict=True):
            self.apply(bodies.get(b, b), b, size * along)
            self.apply(bodies.get(a, a), a, -size * along)
        mujoco.mj_rnePostConstraint(self.model, self.data)
        return sizes[:3]

    def reaction(self, body, about=None):
        """The force and moment that a body puts on its parent, about its joint."""
        body = self.data.body(body)
        moment, force = -body.cfrc_int[:3], -body.cfrc_int[3:]
        return force, moment + np.cross(
            self.data.subtree_com[1] - (body.xpos if about is None else about), force
        )

    def pins(self):
        """After ``solve``: by pin, its force and moment along the attachment's axes."""
        bodies = {"boom_foot": "boom", "arm_pivot": "arm", "bucket_pivot": "bucket"}
        bodies |= {
            f"{d}_cylinder_{end}": f"{d}_{side}"
            for d in DRIVES
            for end, side in (("base", "a"), ("rod_end", "b"))
        }
        if self.m.linkage:
            bodies |= {"rocker_pivot": "rocker", "coupler_joint": "coupler"}
        loads = {name: self.reaction(body) for name, body in bodies.items()}
        if self.m.linkage:
            loads["coupler_pin"] = -self.data.body("coupler").xfrc_applied[:3], np.zeros(3)
        if self.m.boom_swing:
            loads["swing_pin"] = self.reaction(
                "post", self.data.body("post").xpos + UP * self.m.platform.boom_foot[1]
            )
        return {
            name: np.r_[self.heading.T @ force, self.heading.T @ moment]
            for name, (force, moment) in loads.items()
        }

    def uses(self, slew, force, pressure=None):
        """The share of each limit's reserve that a force at the edge takes. Infinite where none is left."""
        m = self.m
        holding = self.solve(0 * force)
        weight, own_moment = self.reaction("platform")
        added = self.solve(force) - holding
        push = (pressure or m.hydraulics.pressure) * np.array(
            [c.count * np.pi * c.bore**2 / 4 for c in m.drives]
        )
        pull = push * [1 - (c.rod / c.bore) ** 2 for c in m.drives]

        seen, tip = about_y(-slew), self.at("tip")
        corners, below = self.corners @ seen.T, m.undercarriage.mass * self.gravity
        sides = np.roll(corners, -1, axis=0) - corners
        axes = -sides / np.linalg.norm(sides, axis=1, keepdims=True)
        under = seen @ [*m.undercarriage.centre_of_mass, 0]
        steadying = own_moment + np.cross(self.at("O2") - corners, weight) + np.cross(under - corners, below)
        steadying, upsetting = (
            np.sum(steadying * axes, axis=1),
            -np.sum(np.cross(tip - corners, force) * axes, axis=1),
        )

        def grip(share):
            x, y, z = weight + below + share * force
            return -m.ground.adhesion * y - np.hypot(x, z)

        most = min(m.mass * G * m.ground.turning_resistance * self.flat.turning_radius, holding_torque(m))
        turning, both = np.cross(tip, force)[1], np.array([1, -1])
        caps = m.tool.max_force, None if m.tool.hangs else m.ground.max_resistance
        shares = {
            "cylinders": (np.r_[added, -added], np.r_[push - holding, pull + holding]),
            "tipping": (upsetting, steadying),
            "turning": (both * turning, most - both * own_moment[1]),
        }
        return {
            name: (demand / left).max() if left.min() > 0 else np.inf
            for name, (demand, left) in shares.items()
        } | {
            "sliding": 1 / brentq(grip, 0, 1e9, xtol=1e-13) if grip(1e9) < 0 else 0,
            "cap": np.linalg.norm(force) / min(cap or np.inf for cap in caps),
        }

    def moving(self, lengths, slews, swing, downhill, payload, force):
        """From lengths and slew angles at t − STEP, t and t + STEP: the six components at the bearing."""
        path = []
        for index in (0, 2, 1):
            self.place(lengths[index], swing, downhill, payload)
            path.append(np.r_[slews[index], self.data.qpos[1:]])
        before, after, now = path
        self.data.qvel[:], self.data.qacc[:] = (
            (after - before) / (2 * STEP),
            (after - 2 * now + before) / STEP**2,
        )
        mujoco.mj_inverse(self.model, self.data)
        self.apply("bucket", "tip", self.heading @ force)
        mujoco.mj_rnePostConstraint(self.model, self.data)
        return np.r_[self.reaction("platform")]
