"""What the search for the lightest drive saves, and how fast it is:
`python benchmarks/lightest.py [NAME_PART]`.

Times are those of the processor. Bulk rating is set beside python-gearbox if that imports.
"""

import importlib.util
import statistics
import sys
import time
import timeit

import numpy as np

import drivewright
from drivewright.elements.gears.cylindrical import Cylindrical, rate_candidates

CONVEYOR = {"force": "6250 N", "velocity": "0.8 m/s", "drum_diameter": "400 mm"}
SEARCHES = {
    "standard": {},
    "free": {"optimize_sizes": "free"},
    "any steel": {"optimize_sizes": "free", "optimize_materials": True},
}


def duty(layout, power, speed, **more):
    return {"layout": layout.split(), "power": f"{power} kW", "speed": f"{speed} rpm", **more}


DRIVES = {
    "conveyor": {"layout": ["v-belt", "helical", "helical", "coupling"], **CONVEYOR},
    "CC 1.5 kW": duty("coupling helical helical coupling", 1.5, 60),
    "CC 7 kW": duty("coupling helical helical coupling", 7, 90, load_regime="heavy"),
    "CC 22 kW": duty("coupling helical helical coupling", 22, 50),
    "CC spur": duty("coupling spur spur coupling", 4, 75),
    "CC mixed": duty("coupling helical spur coupling", 10, 45, required_life="12000 h"),
    "CC coaxial": duty("coupling helical helical coupling", 5, 70, coaxial=True),
    "CC reversing": duty(
        "coupling helical helical coupling", 3, 40, reversing=True, service_class="medium"
    ),
    "belt CC": duty("v-belt helical helical coupling", 12, 30),
    "CC chain": duty("coupling helical helical chain", 2.5, 20, required_life="30000 h"),
    "CCC 3 kW": duty("coupling helical helical helical coupling", 3, 20),
    "CCC 11 kW": duty(
        "coupling helical helical spur coupling", 11, 28, load_regime="medium-normal"
    ),
    "BCC": duty("coupling bevel helical helical coupling", 6, 25),
    "C": duty("coupling helical coupling", 15, 150),
    "belt C": duty("v-belt spur coupling", 4, 100),
    "belt C chain": duty("v-belt helical chain", 5, 35),
    "BC": duty("coupling bevel helical coupling", 5.5, 65),
    "B chain": duty("coupling bevel chain", 3, 110),
    "W": duty("coupling worm coupling", 2.2, 48),
    "belt W": duty("v-belt worm coupling", 4, 30),
    "CW": duty("coupling helical worm coupling", 3, 22),
    "WC": duty("coupling worm helical coupling", 2, 16),
}


def search(drive, options):
    """The saving, and the seconds that it took."""
    task = {
        "kind": "drive",
        "required_life": "20000 h",
        "optimize": "reducer-mass",
        **drive,
        **options,
    }
    start = time.process_time()
    result = drivewright.run(task)
    assert result.ok
    return result.to_dict()["results"]["mass_saving"]["value"], time.process_time() - start


def savings(drives):
    print(f"{'saving of reducer mass':24}" + "".join(f"{name:>18}" for name in SEARCHES))
    geared = []
    for name, drive in drives.items():
        found = [search(drive, options) for options in SEARCHES.values()]
        print(
            f"{name:24}" + "".join(f"{saving:10.1%} {seconds:5.1f} s" for saving, seconds in found),
            flush=True,
        )
        if sum(element in ("spur", "helical") for element in drive["layout"]) >= 2:
            geared.append([saving for saving, _ in found])
        if name == "conveyor" and sys.platform == "linux":
            import resource

            print(
                "  peak memory so far: "
                f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024} MB"
            )
    medians = "".join(
        f"{statistics.median(column):10.1%}{'':8}" for column in zip(*geared, strict=True)
    )
    print(f"{'median, 2+ cylindrical':24}{medians}")


def rate(job, count):
    """Pairs a second, at the best of several."""
    return count / min(timeit.repeat(job, timer=time.process_time, number=1, repeat=5))


def gearbox_pair():
    """One pair laid out and rated for pitting and bending by python-gearbox."""
    from gearbox.standards.iso import Bending, Pitting
    from gearbox.transmition.gears import Gear, Lubricant, Material, Tool, Transmition

    rack = Tool(ha_p=1, hf_p=1.25, rho_fp=0.38, x=0, rho_ao=0, delta_ao=0, nc=10)
    steel = Material(sh_limit=700, sf_limit=290, brinell=270, classification="V")
    shared = {
        "beta": 12.0,
        "alpha": 20.0,
        "m": 2.5,
        "b": 60.0,
        "bs": 60.0,
        "rz": 3.2,
        "precision_grade": 8,
    }
    shared |= {"shaft_diameter": 40.0, "schema": 3, "l": 150.0, "s": 15.0}
    gears = [Gear(rack, steel, z, **shared) for z in (25, 100)]
    pair = Transmition(
        Lubricant(v40=160), 970, 242.5, 2, 7.5, 20000, gears, ka=1, sf_min=1.4, sh_min=1
    )
    return Pitting(pair).calculate(), Bending(pair).calculate


def rating():
    count, chunk = 131_072, 4096
    load = {
        "power": 7.5,
        "pinion_speed": 970,
        "required_life": 20000,
        "module": 2.5,
        "center_distance": 160,
    }
    random = np.random.default_rng(1)
    pinion = random.integers(18, 32, count).astype(float)
    sizes = {
        "pinion_teeth": pinion,
        "wheel_teeth": 125 - pinion,
        "face_width": random.uniform(30, 80, count),
    }

    def in_chunks():
        """As fine sizing does it."""
        for start in range(0, count, chunk):
            part = {name: size[start : start + chunk] for name, size in sizes.items()}
            sheet = rate_candidates(Cylindrical(**load, **part)).sheet
            assert sheet.passing.any()

    bulk = rate(in_chunks, count)
    one = Cylindrical(**load, pinion_teeth=25, wheel_teeth=100, face_width=60)
    others = {"one at a time": lambda: rate_candidates(one).ok}
    if importlib.util.find_spec("gearbox"):
        others["python-gearbox (ISO 6336)"] = gearbox_pair
    print(f"bulk rating (GOST 21354): {bulk:,.0f} pairs a second")
    for name, job in others.items():
        speed = rate(lambda job=job: [job() for _ in range(300)], 300)
        print(f"{name}: {speed:,.0f} pairs a second; bulk is {bulk / speed:.0f} times as fast")


if __name__ == "__main__":
    part = sys.argv[1] if len(sys.argv) > 1 else ""
    if drives := {name: drive for name, drive in DRIVES.items() if part in name}:
        savings(drives)
    rating()
