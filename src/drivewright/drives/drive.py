"""The whole drive: from a machine's duty to its motor, stages, shafts, bearings, keys, couplings
and housing.
"""

from drivewright.drives.inputs import Drive
from drivewright.drives.model import DriveDesign
from drivewright.drives.procedure import design_drive
from drivewright.sheet import Sheet, kind


@kind(
    "drive",
    Drive,
    example={
        "force": "6250 N",
        "velocity": "0.8 m/s",
        "drum_diameter": "400 mm",
        "layout": ["v-belt", "helical", "helical", "coupling"],
        "required_life": "20000 h",
    },
    headline=(
        "motor.name",
        "output_speed",
        "efficiency",
        "stage.*.section",
        "stage.*.belt_count",
        "stage.*.pitch",
        "stage.*.center_distance",
        "stage.*.cone_distance",
        "stage.*.module",
        "stage.*.rated_torque",
        "shaft.*.bearings.designation",
        "reducer.mass",
        "total_mass",
        "mass_saving",
    ),
)
def drive(sheet: Sheet, drive: Drive) -> DriveDesign:
    """
    Method: the motor and the ratios first; then each stage, the reducer's layout, its shafts,
    bearings and keys, each by its own kind. Sizes grow until every check holds.
    Source: a university guide to the kinematics of a drive; Dunaev and Lelikov for the layout.
    Range: one motor and one reducer, with belts, chains, open gears and couplings round it; a life
    of 100 to 200,000 h. `docs/methods/drives.md` gives the duties that always close.
    """
    if drive.optimize in (None, "none"):
        return design_drive(sheet, drive).design
    from drivewright.drives.search import lightest_drive

    return lightest_drive(sheet, drive)
