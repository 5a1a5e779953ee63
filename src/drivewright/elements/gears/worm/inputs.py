"""What a worm pair is asked to do, and what may be pinned."""

import re

from drivewright.catalogs import table
from drivewright.elements.gears.duty import Service
from drivewright.sheet import Value, code, count, flag, optional, quantity, word

RIMS = table("gears/worm-rims")
_LETTERS = {
    "Б": "B",
    "Р": "R",
    "О": "O",
    "Н": "N",
    "Ф": "F",
    "Ц": "TS",
    "С": "S",
    "А": "A",
    "Ж": "ZH",
    "Л": "L",
    "Ч": "CH",
}


def rim_name(typed: str) -> str:
    """`БрО10Ф1` is `BrO10F1`, also with a zero for the letter О; `СЧ 15` is `SCh15`."""
    name = re.sub(r"[\s.]", "", typed.upper())
    name = re.sub(r"[-(,]*(SAND|ПІСОК|ПЕСОК)\)?$", "-SAND", name)
    if re.search("[А-Я]", name):
        # Latin letters typed for their Cyrillic look-alikes.
        name = name.translate(str.maketrans("PHC", "РНС"))
    return "".join(_LETTERS.get(letter, letter) for letter in name).replace("BR0", "BRO")


class WormGear(Service):
    power: Value | None = optional("kW", "P_1")
    worm_torque: Value | None = optional("N*m", "T_1")
    wheel_torque: Value | None = optional("N*m", "T_2")
    worm_speed: Value = quantity("rpm", "n_1")
    ratio: Value | None = optional("", "u", low=7, high=100)
    allowable_ratio_error: Value = quantity("", "[Δu]", default=0.04, low=0, high=0.5)
    method: str = word("handbook", "unit-load", default="handbook")
    wheel_material: str | None = code(*RIMS.words("material"), spelling=rim_name, default=None)
    hardened_worm: bool = flag(default=True)
    standard_center_distance: bool = flag()
    churning_efficiency: Value = quantity("", "η_c", default=0.95, low=0.5, high=1)
    starting_friction_angle: Value = quantity("deg", "φ_s", default=7.7, high=20)

    cooling: str = word("natural", "fins", "fan", "cooler", default="natural")
    ambient_temperature: Value = quantity("degC", "t_0", default=20, low=-60, high=100)
    allowable_oil_temperature: Value = quantity("degC", "[t]", default=95, high=150)
    heat_transfer_coefficient: Value | None = optional("W/m^2/K", "K_T", low=8, high=50)
    base_heat_share: Value = quantity("", "ψ", default=0.3, low=0, high=0.3)
    housing_area: Value | None = optional("m^2", "A")
    bearing_span: Value | None = optional("mm", "l", high=100_000)

    start_count: Value | None = count("z_1", default=None, high=4)
    wheel_teeth: Value | None = count("z_2", default=None, low=28, high=150)
    module: Value | None = optional("mm", "m", low=0.1, high=100)
    diameter_factor: Value | None = optional("", "q", low=8, high=20)
    center_distance: Value | None = optional("mm", "a_w")
    face_width: Value | None = optional("mm", "b_2", low=0.1, high=5000)
    worm_length: Value | None = optional("mm", "b_1", low=0.1, high=5000)
    accuracy_grade: Value | None = count("n_gr", default=None, low=6, high=9)
    friction_angle: Value | None = optional("deg", "φ", high=20)
    deformation_factor: Value | None = optional("", "θ", low=20, high=500)
    face_load_factor: Value | None = optional("", "K_β", low=1, high=5)
    dynamic_factor: Value | None = optional("", "K_v", low=1, high=5)
    form_factor: Value | None = optional("", "Y_F", low=1, high=3)
    wear_factor: Value | None = optional("", "C_v", high=2)
    allowable_contact_stress: Value | None = optional("MPa", "[σ]_H")
    allowable_bending_stress: Value | None = optional("MPa", "[σ]_F")
