"""A train of gears on fixed axes: its ratio, direction, efficiency, speeds and loads."""

from dataclasses import dataclass

from drivewright.elements.efficiencies import REDUCERS, usual_efficiency
from drivewright.elements.gears.duty import warn_if_teeth_miss
from drivewright.sheet import (
    Inputs,
    Named,
    Refusal,
    Sheet,
    Value,
    count,
    kind,
    message,
    numbered,
    option,
    optional,
    pi,
    product,
    quantity,
    rounded,
    word,
)

_ELEMENTS = {"external": "spur", "internal": "spur", "bevel": "bevel", "worm": "worm"}
_LOADS = ("input_power", "output_power", "input_torque", "output_torque")


class Mesh(Inputs):
    type: str = word(*_ELEMENTS, default="external")
    driver_teeth: Value | None = count("z_1", default=None, high=100_000)
    driven_teeth: Value | None = count("z_2", default=None, high=100_000)
    ratio: Value | None = optional("", "u_req")
    idler_count: Value = count("k", default=0, low=0, high=20)
    efficiency: Value | None = optional("", "η", high=1)


class GearTrain(Inputs):
    stage: dict[int, Mesh] = numbered(Mesh, most=20)
    bearing_efficiency: Value = quantity("", "η_brg", default=0.99, high=1)
    bearing_pair_count: Value | None = count("k_brg", default=None, low=0, high=500)
    input_speed: Value | None = optional("rpm", "n_in")
    output_speed: Value | None = optional("rpm", "n_out")
    input_power: Value | None = optional("kW", "P_in")
    output_power: Value | None = optional("kW", "P_out")
    input_torque: Value | None = optional("N*m", "T_in")
    output_torque: Value | None = optional("N*m", "T_out")


@dataclass(frozen=True)
class Train:
    """Speeds alone give the number of stages, but no `efficiency`."""

    ratio: Value
    stage_count: int
    efficiency: Value | None


@kind(
    "gear.train",
    GearTrain,
    example={
        "input_speed": "960 rpm",
        "input_torque": "40 N*m",
        "stage": {
            "1": {"driver_teeth": 19, "driven_teeth": 76},
            "2": {"driver_teeth": 22, "ratio": 3.15},
        },
    },
    headline=("ratio", "stage_count", "direction", "efficiency", "output_speed", "output_torque"),
)
def gear_train(sheet: Sheet, train: GearTrain) -> Train:
    """
    Method: the ratios and efficiencies of the meshes multiply; external meshes and idlers each
    reverse the sense.
    Source: a university problem book on applied mechanics.
    Range: up to 20 stages on fixed axes. No tooth is rated.
    """
    loads = [name for name in _LOADS if name in train.given]
    if len(loads) > 1:
        raise Refusal(loads[1], "not_with", inputs=loads[:1])
    for name in ("input_speed", "output_speed", *loads):
        if name in train.given:
            sheet.report(name, train.given[name])
    if not train.stage:
        return _count_stages(sheet, train)
    if train.input_speed and train.output_speed:
        raise Refusal("output_speed", "not_with", inputs=["input_speed", "stage"])
    if gap := next((n for n in range(1, len(train.stage) + 1) if n not in train.stage), None):
        raise Refusal(f"stage.{gap}", "is_missing")

    ratios, losses = [], []
    for number, mesh in train.stage.items():
        try:
            part = sheet.member(
                f"stage.{number}",
                message("train_stage", number=number, type=option(mesh.type)),
                mesh,
            )
            u, efficiency = _stage(part, mesh, number)
        except Refusal as refusal:
            raise refusal.within(f"stage.{number}") from None
        ratios.append(u)
        losses.append(
            efficiency ** (1 + int(mesh.idler_count)) if mesh.idler_count > 0 else efficiency
        )

    with sheet.section("whole_train"):
        meshes = train.stage.values()
        idlers = sum(int(mesh.idler_count) for mesh in meshes)
        sheet.report("stage_count", len(meshes))
        sheet.report("mesh_count", len(meshes) + idlers)
        u = sheet.step("ratio", "u", product(ratios))
        pairs = sheet.choose(
            "bearing_pair_count", "k_brg", len(meshes) + idlers + 1, message("pair_per_shaft")
        )
        efficiency = sheet.step(
            "efficiency", "η", product(losses) * train.bearing_efficiency**pairs
        )
        if any(mesh.type in ("bevel", "worm") for mesh in meshes):
            sheet.report("direction", "not-parallel")
            sheet.say("axes_not_parallel")
        else:
            reversals = idlers + sum(mesh.type == "external" for mesh in meshes)
            sheet.report("direction", direction := "opposite" if reversals % 2 else "same")
            sheet.say("direction_rule", count=reversals, direction=option(direction))
        _speeds_and_loads(sheet, train, u, efficiency)
    sheet.leave_unchecked("tooth_strength")
    return Train(u, len(meshes), efficiency)


def _stage(sheet: Sheet, mesh: Mesh, number: int) -> tuple[Named, Named]:
    z1 = mesh.driver_teeth
    z2 = mesh.driven_teeth
    wanted = mesh.ratio
    if mesh.type == "worm" and mesh.idler_count > 0:
        raise Refusal("idler_count", "worm_idler")
    if wanted and z1 and not z2:
        z2 = sheet.choose("driven_teeth", "z_2", rounded(z1 * wanted))
    elif wanted and z2 and not z1:
        z1 = sheet.choose("driver_teeth", "z_1", rounded(z2 / wanted))
    if z1 and z2:
        if z1 < 1 or z2 < 1:
            raise Refusal("ratio", "no_teeth")
        if mesh.type == "internal" and z2 <= z1:
            raise Refusal("driven_teeth" if mesh.driven_teeth else "ratio", "small_ring")
        sheet.report("driver_teeth", z1)
        sheet.report("driven_teeth", z2)
        u = sheet.step("ratio", f"u_{number}", z2 / z1)
        if wanted:
            sheet.step("ratio_error", "Δu", u / wanted - 1)
            warn_if_teeth_miss(sheet, z1, z2, wanted)
    elif wanted:
        u = sheet.step("ratio", f"u_{number}", wanted)
    else:
        raise Refusal("ratio", "teeth_or_ratio")
    if mesh.idler_count > 0:
        sheet.say("idlers", count=mesh.idler_count)
    return u, sheet.look_up("efficiency", f"η_{number}", usual_efficiency(_ELEMENTS[mesh.type], u))


def _speeds_and_loads(sheet: Sheet, train: GearTrain, u: Value, efficiency: Value) -> None:
    if train.input_speed:
        sheet.step("output_speed", "n_out", train.input_speed / u, "rpm")
    elif train.output_speed:
        sheet.step("input_speed", "n_in", train.output_speed * u, "rpm")
    if train.input_power:
        sheet.step("output_power", "P_out", train.input_power * efficiency, "kW")
    elif train.output_power:
        sheet.step("input_power", "P_in", train.output_power / efficiency, "kW")
    elif train.input_torque:
        sheet.step("output_torque", "T_out", train.input_torque * u * efficiency, "N*m")
    elif train.output_torque:
        sheet.step("input_torque", "T_in", train.output_torque / (u * efficiency), "N*m")
    _power_and_torque(sheet)


def _power_and_torque(sheet: Sheet) -> None:
    """Where a speed is known, each gives the other."""
    for side, mark in (("input", "in"), ("output", "out")):
        speed, power, torque = (
            sheet.get(f"{side}_{name}") for name in ("speed", "power", "torque")
        )
        if speed and power:
            sheet.step(f"{side}_torque", f"T_{mark}", power / (2 * pi * speed), "N*m")
        elif speed and torque:
            sheet.step(f"{side}_power", f"P_{mark}", torque * 2 * pi * speed, "kW")


def _count_stages(sheet: Sheet, train: GearTrain) -> Train:
    if not (train.input_speed and train.output_speed):
        raise Refusal("output_speed" if train.input_speed else "input_speed", "stages_or_speeds")
    if unused := [
        name for name in ("bearing_efficiency", "bearing_pair_count") if name in train.given
    ]:
        raise Refusal("stage", "needed_with", inputs=unused)
    u = sheet.step("ratio", "u", train.input_speed / train.output_speed)
    tops = [REDUCERS.row(type="C" * stages)["max_recommended"] for stages in (1, 2, 3)]
    if not 1 <= u <= tops[-1]:
        raise Refusal("output_speed", "beyond_three_stages", ratio=u, top=tops[-1])
    sheet.report("stage_count", stages := 1 + sum(bool(u > top) for top in tops))
    sheet.say("stages_needed", count=stages, tops=tops)
    _power_and_torque(sheet)
    return Train(u, stages, efficiency=None)
