"""The table of a drive's fits."""

from collections.abc import Iterator
from dataclasses import dataclass

from drivewright.drives.model import DriveDesign, Shaft
from drivewright.drives.model.mounting import CARTRIDGE_FIT, LAND_FIT
from drivewright.elements.joints.limits import deviations
from drivewright.sheet import Column, Message, Plain, Sheet, constant, message


@dataclass(frozen=True)
class _Fit:
    """`fit` names the hole's field, the shaft's, or both."""

    shaft: Message
    joint: Message
    size: float
    fit: str

    def limits(self, of_hole: bool) -> Message | None:
        for field in self.fit.split("/"):
            if field[0].isupper() == of_hole:
                upper, lower = map(_signed, deviations(self.size, field))
                return message("deviations", upper=upper, lower=lower)
        return None

    def row(self) -> list[object]:
        size = constant(self.size, "mm")
        return [
            self.shaft,
            self.joint,
            size,
            Plain(self.fit),
            self.limits(of_hole=True),
            self.limits(of_hole=False),
        ]


def _signed(deviation: float) -> str:
    return f"{deviation:+g}".replace("-", "−") if deviation else "0"


def _fits(shaft: Shaft) -> Iterator[tuple[str, float, str]]:
    """Each with the key of its place, and its diameter."""
    yield from ((f"under_{hub.form}", hub.bore, hub.fit) for hub in shaft.hubs if hub.joint)
    yield from (("inner_ring", one.bore, one.shaft_fit) for one in shaft.every_bearing)
    yield from (("outer_ring", one.outer_diameter, one.housing_fit) for one in shaft.every_bearing)
    for support in shaft.supports:
        if support.cartridge:
            yield "cartridge_fit", support.bore, CARTRIDGE_FIT
        if support.cap and support.cap.seal:
            yield "under_seal", support.cap.seal.shaft, LAND_FIT


def write_fits(sheet: Sheet, design: DriveDesign) -> None:
    fits = []
    for shaft in design.shafts.values():
        number, bearing = shaft.number, shaft.bearings[0]
        sheet.report(f"shaft.{number}.seat_fit", bearing.shaft_fit)
        sheet.report(f"shaft.{number}.housing_fit", bearing.housing_fit)
        for n, hub in enumerate((hub for hub in shaft.hubs if hub.joint), 1):
            sheet.report(f"shaft.{number}.hub.{n}.fit", hub.fit)
        title = design.layout.shaft_title(number)
        fits += [
            _Fit(title, message(place), size, fit)
            for place, size, fit in dict.fromkeys(_fits(shaft))
        ]

    sheet.say("fits_lead")
    columns = [
        Column(message("shaft_column")),
        Column(message("joint_column")),
        Column(message("size_column"), unit="mm"),
        Column(message("fit_column")),
        Column(message("hole_column"), unit="um"),
        Column(message("journal_column"), unit="um"),
    ]
    sheet.table("fits_table", columns, lambda: [fit.row() for fit in fits])
