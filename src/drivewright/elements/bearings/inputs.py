"""What the user says about a rolling bearing and its duty."""

from drivewright.catalogs.bearings import TYPES, BearingRow
from drivewright.sheet import Inputs, Value, catalog, optional, quantity, text, word


class Identity(Inputs):
    """Which bearing it is, and the figures that replace the catalogue's."""

    designation: str | None = text(default=None)
    type: str | None = word(*TYPES, default=None)
    bore: Value | None = optional("mm", "d")
    series: str | None = text(default=None)
    contact_angle: Value | None = optional("deg", "α", low=1, high=45)
    dynamic_load_rating: Value | None = optional("N", "C")
    static_load_rating: Value | None = optional("N", "C_0")
    outer_diameter: Value | None = optional("mm", "D")
    width: Value | None = optional("mm", "B")
    allowable_speed: Value | None = optional("rpm", "[n]")
    geometry_factor: Value | None = optional("", "f_0", low=5, high=20)
    limit_ratio: Value | None = optional("", "e", low=0.01, high=1.5)
    radial_factor: Value | None = optional("", "X", high=1)
    axial_factor: Value | None = optional("", "Y", high=20)
    low_axial_factor: Value | None = optional("", "Y", low=0, high=20)
    static_axial_factor: Value | None = optional("", "Y_0", high=20)


class Service(Inputs):
    """How a bearing is used, and what it must achieve."""

    required_life: Value | None = optional("h", "L_h.req")
    ratings: str = word("maker", "gost", default="maker")
    rotating_ring: str = word("inner", "outer", default="inner")
    service_factor: Value = quantity("", "K_service", low=1, high=3, default=1)
    temperature: Value = quantity("degC", "t", low=-60, high=250, default=20)
    temperature_factor: Value | None = optional("", "K_T", low=1, high=3)
    reliability: Value = quantity("", "R", high=1, default=0.9)
    reliability_factor: Value | None = optional("", "a_1", high=1)
    life_adjustment_factor: Value = quantity("", "a_23", high=50, default=1)
    overload_factor: Value = quantity("", "K_peak", low=1, high=20, default=1)
    required_static_safety_factor: Value = quantity("", "[s_0]", default=1)
    lubrication: str = word("grease", "oil", default="grease")


class BearingInputs(Service, Identity):
    speed: Value | None = optional("rpm", "n", low=0)
    bearing_catalog: tuple[BearingRow, ...] = catalog(BearingRow)


class ScaledStep(Inputs):
    time_share: Value = quantity("", "q")
    load_fraction: Value | None = optional("", "k", low=0, high=20)
    speed: Value | None = optional("rpm", "n", low=0)
