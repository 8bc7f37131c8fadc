"""Speed and memory, as ratios within one run: python -m tests.benchmarks.run [NAME ...]"""

import itertools
import os
import subprocess
import sys
import tempfile
import time
from datetime import datetime, timedelta
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np
from scipy.optimize import root

import excasim
from excasim.ring import Loads
from excasim.ring.elements.contact import rows_of, solve_contacts
from excasim.ring.elements.geometry import Geometry
from tests.benchmarks import peak_trial
from tests.mujoco_model import Excavator
from tests.mujoco_motion import wave


def best_time(work, repeats=3):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def command(text, folder):
    """Wall time in s and peak memory in MB of one run of the program."""
    start = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, "-m", "excasim", *text.split()],
        cwd=folder,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    assert process.returncode == 0, text
    return time.perf_counter() - start, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def sweep(_):
    """The loop takes 1,000 of the same poses from MuJoCo, each starting from its neighbour."""
    machine, slews, directions = excasim.load_machine("backhoe-20t"), [0, 45, 90], np.arange(72) * np.pi / 36
    strokes = [np.linspace(c.retracted, c.extended, 40) for c in machine.drives]
    poses = [
        (strokes[0][20], arm, b) for i, arm in enumerate(strokes[1][:25]) for b in strokes[2][:: (-1) ** i]
    ]
    oracle = Excavator(machine)

    def loop():
        oracle.assemble(poses[0])
        for lengths in poses:
            oracle.follow(lengths)
            oracle.spectrum(np.radians(slews), directions)

    ours = 40**3 * 216 / best_time(lambda: excasim.sweep(machine, 40, 72, slews))
    theirs = len(poses) * 216 / best_time(loop)
    return f"{ours / 1e6:.1f} million cases/s against {theirs / 1e6:.3f}: {ours / theirs:.0f} times"


def contact(_):
    """Both solve both senses of the radial force. The root finder gets a good start and scaled equations."""
    geometry, random = Geometry("four_point_ball", 1.3, 0.035, 100), np.random.default_rng(0)
    loads = Loads.of(
        random.uniform(-200e3, 800e3, 1000), random.uniform(0, 200e3, 1000), random.uniform(0, 800e3, 1000)
    )
    stiffness, centres = rows_of(geometry)[0].contact.stiffness, geometry.centre_distance
    cosine, side = np.cos(np.arange(100) * np.pi / 50), np.array([[1], [-1]])

    def ball_loads(shift):
        x = centres * np.sqrt(0.5) + side * (shift[0] + shift[2] * cosine) * 1e-4
        z = centres * np.sqrt(0.5) + shift[1] * cosine * 1e-4
        length = np.hypot(x, z)
        return stiffness * np.maximum(length - centres, 0) ** 1.5, side * x / length, z / length

    def residual(shift, applied):
        load, sine, radial = ball_loads(shift)
        return (
            np.array([np.sum(load * sine), np.sum(load * radial * cosine), np.sum(load * sine * cosine)])
            / 1e6
            - applied
        )

    def loop():
        worst = np.zeros(len(loads))
        for case, sense in itertools.product(range(len(loads)), (1, -1)):
            applied = (
                np.array([loads.axial[case], sense * loads.radial[case], loads.moment[case] / 0.65]) / 1e6
            )
            worst[case] = max(
                worst[case], ball_loads(root(residual, applied, args=(applied,), tol=1e-10).x)[0].max()
            )
        return worst

    np.testing.assert_allclose(solve_contacts(geometry, loads).max_load, loop(), rtol=1e-6)
    ours, theirs = best_time(lambda: solve_contacts(geometry, loads).max_load, 9), best_time(loop)
    return f"{ours * 1e3:.0f} ms against {theirs * 1e3:.0f} ms: {theirs / ours:.0f} times"


def size(folder):
    runs = {name: name for name in ("backhoe-12t", "backhoe-20t", "shovel-100t")}
    runs |= {"grid only": "shovel-100t --peak grid", "no files": "shovel-100t --no-files"}
    runs |= {"10 times the cases": "shovel-100t --positions 22", "100 times": "shovel-100t --positions 47"}
    results = {name: min(command(f"size {text}", folder) for _ in range(3)) for name, text in runs.items()}
    first = results["shovel-100t"]
    lines = (
        f"\n  {n}: {s:.1f} s ({s / first[0]:.2f}), {mb:.0f} MB ({mb / first[1]:.2f})"
        for n, (s, mb) in results.items()
    )
    return "".join(lines) + f"\n  --help: {min(command('--help', folder) for _ in range(3))[0]:.2f} s"


def log(folder):
    machine, results = excasim.load_machine("backhoe-20t"), {}
    names = [f"{d}_cylinder_m" for d in ("boom", "arm", "bucket")]
    names += [f"{d}_{side}_pressure_MPa" for d in ("boom", "arm", "bucket") for side in ("head", "rod")]
    for rows in (100_000, 1_000_000):
        times = np.arange(rows) / 100
        lengths, slew, _ = wave(machine, times)
        table = np.column_stack(
            [times, np.degrees(slew), lengths, 5 + np.sin(np.outer(times, np.arange(1, 7) / 5))]
        )
        np.savetxt(
            Path(folder, "log.csv"),
            table,
            "%.6f",
            ",",
            header=",".join(["time_s", "slew_deg", *names]),
            comments="",
        )
        del table, lengths
        results[rows] = min(
            command("duty backhoe-20t --ring ZB2.35.1935.400 --log log.csv", folder) for _ in range(2)
        )
    with_clock_times(Path(folder, "log.csv"))
    clock, memory = command("duty backhoe-20t --ring ZB2.35.1935.400 --log log.csv", folder)
    (short, little), (long, much) = results.values()
    return (
        f"a million rows: {long:.1f} s, {much:.0f} MB; {long / short:.1f} and {much / little:.1f} times those of "
        f"100,000; with ISO 8601 times: {clock / long:.2f} and {memory / much:.2f} times"
    )


def with_clock_times(path):
    start, stamped = datetime(2026, 3, 4, 23), path.with_suffix(".new")
    with path.open() as old, stamped.open("w") as new:
        new.write(next(old).replace("time_s", "time"))
        for line in old:
            seconds, _, rest = line.partition(",")
            new.write(
                f"{(start + timedelta(seconds=float(seconds))).isoformat(timespec='milliseconds')},{rest}"
            )
    stamped.replace(path)


def study(folder):
    text = "study backhoe-12t --estimates 10% --samples 80"
    one, two = (command(f"{text} --workers {count} --out on{count}", folder)[0] for count in (1, 2))
    return f"80 designs: {one:.0f} s on one core, {two:.0f} s on two: {one / two:.2f} times"


def peak(_):
    """Not speed: how often a slow population search, unrelated to SLSQP, beats the true-peak search."""
    shortfalls = [shortfall for seed in range(135) for shortfall in peak_trial.shortfalls(seed)]
    beaten = [f"{value:.2%}" for value in sorted(shortfalls) if value > 1e-3]
    return f"of {len(shortfalls)} peaks, {len(beaten)} are beaten by more than 0.1 %: {', '.join(beaten)}"


if __name__ == "__main__":
    # Children inherit this process's memory in their peak, so the benchmarks that grow it come last.
    for benchmark in (size, study, log, contact, sweep, peak):
        if benchmark.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            with tempfile.TemporaryDirectory() as scratch:
                print(f"{benchmark.__name__}: {benchmark(scratch)}", flush=True)
