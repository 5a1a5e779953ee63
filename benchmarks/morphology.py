"""How long random morphological boxes take to count and rank: `python benchmarks/morphology.py`.

Times are those of the processor, for the whole run from task to result.
"""

import random
import statistics
import time

import drivewright

BOXES = 20
# Features, options of each, exclusions.
SHAPES = [
    (12, 8, 30),
    (12, 8, 45),
    (12, 8, 60),
    (12, 8, 100),
    (12, 8, 300),
    (12, 8, 1000),
    (20, 10, 50),
    (40, 10, 60),
]


def random_box(generator, feature_count, option_count, exclusion_count):
    options = [f"o{n}" for n in range(option_count)]
    features = [
        {"name": f"f{n}", "options": options, "scores": [generator.randint(1, 10) for _ in options]}
        for n in range(feature_count)
    ]
    exclude = [
        [f"f{n}: {generator.choice(options)}" for n in generator.sample(range(feature_count), 2)]
        for _ in range(exclusion_count)
    ]
    return {"kind": "concept.morphology", "features": features, "exclude": exclude}


def main():
    generator = random.Random(1)
    print("features options exclusions  median, s  worst, s  refused")
    for shape in SHAPES:
        times, refused = [], 0
        for _ in range(BOXES if shape[2] <= 45 else 3):
            task, start = random_box(generator, *shape), time.process_time()
            try:
                drivewright.run(task)
            except drivewright.TaskError:
                refused += 1
            times.append(time.process_time() - start)
        figures = f"{statistics.median(times):10.3f} {max(times):9.3f} {refused:5}/{len(times)}"
        print(f"{shape[0]:8} {shape[1]:7} {shape[2]:10} {figures}", flush=True)


if __name__ == "__main__":
    main()
