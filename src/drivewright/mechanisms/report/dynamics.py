"""The one-mass model, the flywheel and the true motion."""

import numpy as np

from drivewright.mechanisms.analysis import Analysis, cleaned
from drivewright.mechanisms.assembly import TURN
from drivewright.mechanisms.figures.diagrams import energy_diagram, over_cycle
from drivewright.mechanisms.flywheel import OneMass, links_inertia
from drivewright.mechanisms.report.forces import summed
from drivewright.mechanisms.report.positions import plan_table
from drivewright.sheet import (
    Named,
    Refusal,
    Sheet,
    Value,
    constant,
    maximum,
    message,
    pi,
    total,
    unit,
)

_INERTIA = "kg*m^2"


def write_model(sheet: Sheet, analysis: Analysis, powers: list[Value]) -> None:
    """`powers` are those of the applied loads at the studied position."""
    linkage, speed = analysis.linkage, sheet["angular_velocity"]
    sheet.say("one_mass")
    parts: list[Value] = [analysis.task.drive_inertia] * (analysis.task.drive_inertia > 0).holds
    for link in linkage.links:
        body, terms = linkage.bodies[link], []
        if body.mass:
            terms.append(
                constant(body.mass, "kg", f"m_{link}")
                * (sheet[f"link.{link}.center_velocity"] / speed) ** 2
            )
        if body.inertia:
            terms.append(
                constant(body.inertia, _INERTIA, f"J_S{link}")
                * (sheet[f"link.{link}.speed"] / speed) ** 2
            )
        if terms:
            parts.append(
                sheet.step(f"link.{link}.reduced_inertia", f"J_rdc.{link}", total(terms), _INERTIA)
            )
    inertia = sheet.step("reduced_inertia", "J_rdc", summed(parts, "ΣJ", _INERTIA), _INERTIA)
    slope = (
        analysis.sense
        * links_inertia(linkage, analysis.assembly.position(analysis.assembly.angle))[1]
    )
    slope = constant(cleaned(slope, inertia.si), f"{_INERTIA}/rad")
    sheet.solved("reduced_inertia_slope", "J′_rdc", slope, f"{_INERTIA}/rad", message("slope_how"))
    sheet.step("reduced_moment", "M_rdc", summed(powers, "ΣP", "W") / speed, "N*m")
    if model := analysis.model:
        _write_cycle(sheet, analysis, model)


def _write_cycle(sheet: Sheet, analysis: Analysis, model: OneMass) -> None:
    how = message("over_the_cycle")
    sheet.solved(
        "max_reduced_inertia",
        "J_max",
        constant(float(model.inertia.max()), _INERTIA),
        _INERTIA,
        how,
    )
    sheet.solved(
        "min_reduced_inertia",
        "J_min",
        constant(cleaned(model.inertia.min(), model.inertia.max()), _INERTIA),
        _INERTIA,
        how,
    )
    work = sheet.solved(
        "cycle_work", "A", constant(model.cycle_work, "J"), "J", message("work_how")
    )
    turns = round(analysis.assembly.period / TURN)
    moment = sheet.step("driving_moment", "M_drive", work / (2 * turns * pi), "N*m")
    sheet.step("mean_power", "P_mean", moment * sheet["angular_velocity"], "W")
    most, least = (
        constant(cleaned(e, np.ptp(model.energy)), "J")
        for e in (model.energy.max(), model.energy.min())
    )
    most = sheet.solved("max_energy_change", "ΔE_max", most, "J", message("energy_how"))
    least = sheet.solved("min_energy_change", "ΔE_min", least, "J", how)
    sheet.step("energy_swing", "ΔE_swing", most - least, "J")
    names = ("moment", "energy", "inertia")
    plan_table(sheet, analysis, "dynamics_table", ("balancing", *names))
    rules = {"moment": (-moment.si, "−M_drive")}
    analysis.show(
        sheet, "dynamics", message("dynamics_figure"), lambda: over_cycle(analysis, names, rules)
    )
    if not analysis.finds_motion:
        _show_energy(sheet, analysis, model, [])


def _show_energy(sheet: Sheet, analysis: Analysis, model: OneMass, speeds: list[Named]) -> None:
    if np.ptp(model.inertia) > 1e-9 * model.inertia.max():
        tangents = [(speed.si, speed.symbol) for speed in speeds]
        analysis.show(
            sheet, "energy", message("energy_figure"), lambda: energy_diagram(model, tangents)
        )


def _required_flywheel(
    sheet: Sheet, analysis: Analysis, model: OneMass, allowed: Value
) -> Value | None:
    speed, ratio = sheet["angular_velocity"], analysis.task.flywheel_ratio
    if analysis.motor:
        if (found := model.flywheel_with(analysis.motor, allowed.si, speed.si)) is None:
            return None
        size = constant(found / ratio.si**2, _INERTIA)
        return sheet.solved(
            "required_flywheel_inertia", "J_fly.req", size, _INERTIA, message("flywheel_how")
        )
    sheet.say("wittenbauer")
    fast = sheet.step("highest_allowed_speed", "[ω]_max", speed * (1 + allowed / 2), "rad/s")
    slow = sheet.step("lowest_allowed_speed", "[ω]_min", speed * (1 - allowed / 2), "rad/s")
    _show_energy(sheet, analysis, model, [fast, slow])
    upper = constant(float((model.energy - model.inertia * fast.si**2 / 2).max()), "J")
    lower = constant(float((model.energy - model.inertia * slow.si**2 / 2).min()), "J")
    upper = sheet.solved("upper_intercept", "E_1", upper, "J", message("upper_how"))
    lower = sheet.solved("lower_intercept", "E_2", lower, "J", message("lower_how"))
    required = (upper - lower) / (allowed * speed**2 * ratio**2)
    return sheet.step(
        "required_flywheel_inertia",
        "J_fly.req",
        required if required > 0 else maximum(required, 0),
        _INERTIA,
    )


def write_motion(sheet: Sheet, analysis: Analysis, model: OneMass) -> None:
    task = analysis.task
    motor = analysis.motor
    allowed = analysis.task.allowable_speed_fluctuation
    required = _required_flywheel(sheet, analysis, model, allowed) if allowed else None
    if motor or not allowed:
        _show_energy(sheet, analysis, model, [])
    flywheel = sheet.estimate(
        "flywheel_inertia", "J_fly", required or constant(0, _INERTIA), _INERTIA
    )
    added = sheet.step(
        "reduced_flywheel_inertia", "J_fly.rdc", flywheel * task.flywheel_ratio**2, _INERTIA
    )
    if model.inertia.min() + added.si <= 1e-9 * model.inertia.max():
        raise Refusal(
            "flywheel_inertia" if task.flywheel_inertia else "drive_inertia", "no_inertia"
        )
    speeds = (
        model.speeds_with(motor, added.si, analysis.speed)
        if motor
        else model.speeds(added.si, analysis.speed)
    )
    sheet.require("steady_motion", speeds is not None)
    if speeds is None:
        return
    analysis.true_speeds = speeds
    how = message("motor_motion_how" if motor else "motion_how")
    fastest = sheet.solved(
        "max_speed", "ω_max", constant(float(speeds.max()), "rad/s"), "rad/s", how
    )
    slowest = sheet.solved(
        "min_speed", "ω_min", constant(float(speeds.min()), "rad/s"), "rad/s", message("likewise")
    )
    mean = sheet.step("mean_speed", "ω_mean", (fastest + slowest) / 2, "rad/s")
    if abs(mean.si / analysis.speed - 1) > 0.05:
        sheet.warn("other_speed", mean=mean, given=sheet["angular_velocity"])
    swing = sheet.step("speed_range", "Δω", fastest - slowest, "rad/s")
    fluctuation = sheet.step("speed_fluctuation", "δ", swing / mean)
    if allowed:
        sheet.check("speed_fluctuation", fluctuation <= 1.001 * allowed)
    now = sheet.solved(
        "true_speed", "ω_true", constant(float(speeds[0]), "rad/s"), "rad/s", message("likewise")
    )
    driving = sheet["driving_moment"]
    if motor:
        driving = sheet.solved(
            "motor_moment", "M_mot", motor.moment(now.si) * unit("N*m"), "N*m", message("off_curve")
        )
    surplus = driving + sheet["reduced_moment"] - sheet["reduced_inertia_slope"] * now**2 / 2
    sheet.step(
        "true_acceleration", "ε_true", surplus / (sheet["reduced_inertia"] + added), "rad/s^2"
    )
    rules = {"speed": (mean.si, "ω_mean")}
    analysis.show(
        sheet, "speed", message("speed_figure"), lambda: over_cycle(analysis, ["speed"], rules)
    )
