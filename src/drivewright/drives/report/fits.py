"""The table of a drive's fits."""

from collections.abc import Iterable
from dataclasses import dataclass

from drivewright.drives.model import Shaft
from drivewright.elements.joints.limits import deviations
from drivewright.sheet import Column, Message, Plain, Sheet, constant, message


@dataclass(frozen=True)
class _Fit:
    """`fit` names the hole's field, the shaft's, or both."""

    shaft: int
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


def write_fits(sheet: Sheet, shafts: Iterable[Shaft]) -> None:
    fits = []
    for shaft in shafts:
        number, bearing = shaft.number, shaft.bearings[0]
        sheet.report(f"shaft.{number}.seat_fit", bearing.shaft_fit)
        sheet.report(f"shaft.{number}.housing_fit", bearing.housing_fit)
        for n, hub in enumerate((hub for hub in shaft.hubs if hub.joint), 1):
            sheet.report(f"shaft.{number}.hub.{n}.fit", hub.fit)
            fits.append(_Fit(number, message(f"under_{hub.form}"), hub.bore, hub.fit))
        fits.append(_Fit(number, message("inner_ring"), bearing.bore, bearing.shaft_fit))
        fits.append(
            _Fit(number, message("outer_ring"), bearing.outer_diameter, bearing.housing_fit)
        )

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
