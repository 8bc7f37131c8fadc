"""Moving the MuJoCo excavator: its inverse dynamics, and logs made from them."""

import mujoco
import numpy as np

from tests.mujoco_model import SLEW, Excavator

STEP = 2e-3  # seconds


def with_inertia(machine):
    """Radii of gyration, given so that both models use the same ones."""
    for part, radius in (("platform", 1.3), ("boom", 1.5), ("arm", 0.9), ("bucket", 0.5)):
        machine = machine.changed(part, radius_of_gyration=radius)
    return machine


class MovingExcavator(Excavator):
    def __init__(self, machine, lengths):
        super().__init__(machine)
        self.assemble(lengths)

    def state(self, lengths, slews, payload, digging):
        """From lengths and slew angles at t − STEP, t and t + STEP: the six components, and the cylinder forces."""
        model, data, path = self.model, self.data, []
        for index in (0, 2, 1):
            self.turn(SLEW, 0)  # the bearing's loads are wanted in the platform's frame
            mujoco.mj_comPos(model, data)
            self.follow(lengths[index])
            path.append(np.r_[slews[index], data.qpos[1:]])
        before, after, now = path
        model.body("soil").mass[0] = max(payload, 1e-9)
        mujoco.mj_setConst(model, mujoco.MjData(model))
        data.qvel[:], data.qacc[:] = (after - before) / (2 * STEP), (after - 2 * now + before) / STEP**2
        mujoco.mj_inverse(model, data)
        mujoco.mj_rnePostConstraint(model, data)

        w = np.array([digging.real, digging.imag, 0])
        torque, force = -data.cfrc_int[1, :3], -data.cfrc_int[1, 3:]  # about the centre of all that turns
        moment = (
            torque
            + np.cross(data.subtree_com[1] - self.at("O2"), force)
            + np.cross(self.at("tip") - self.at("O2"), w)
        )
        motions = self.free_motions()
        needed = motions.T @ (data.qfrc_inverse - self.jacobian("tip").T @ w)
        return np.r_[force + w, moment], np.linalg.solve((self.length_jacobian() @ motions).T, needed)


def wave(machine, time):
    """Smooth cylinder lengths, slew angle and digging force over time."""
    low, high = np.array([(c.retracted, c.extended) for c in machine.drives]).T
    lengths = low + (high - low) * (
        0.5 + 0.25 * np.sin(np.multiply.outer(time, [0.5, 0.7, 0.9]) + np.arange(3))
    )
    return lengths, 1.2 * np.sin(0.6 * time), machine.mass * (2 + np.sin(0.8 * time)) * np.exp(0.5j * time)


def log_rows(machine, times, payload):
    """Rows of a log in mm, degrees and MPa, with 2 MPa in the idle chamber; and each row's true loads."""
    model, rows, loads = MovingExcavator(machine, wave(machine, times[0])[0]), [], []
    for time in times:
        lengths, slews, forces = wave(machine, time + np.array([-STEP, 0, STEP]))
        components, pushes = model.state(lengths, slews, payload, forces[1])
        row = {"time_s": time, "slew_deg": np.degrees(slews[1]) % 360, "payload_kg": payload}
        for joint, (name, c) in enumerate(zip(("boom", "arm", "bucket"), machine.drives, strict=True)):
            piston, annulus = c.count * np.pi / 4 * c.bore**2, c.count * np.pi / 4 * (c.bore**2 - c.rod**2)
            head = max(2e6, (pushes[joint] + 2e6 * annulus) / piston)
            row |= {
                f"{name}_cylinder_mm": lengths[1, joint] * 1e3,
                f"{name}_angle_deg": np.degrees(model.data.qpos[1 + joint]),
            }
            row |= {
                f"{name}_head_pressure_MPa": head / 1e6,
                f"{name}_rod_pressure_MPa": (head * piston - pushes[joint]) / annulus / 1e6,
            }
        rows.append(row)
        loads.append(components)
    return rows, np.transpose(loads)
