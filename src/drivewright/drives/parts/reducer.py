"""A designed reducer as all its parts in their places."""

from dataclasses import dataclass

from drivewright.drives.model import DriveDesign, Reducer
from drivewright.drives.parts.bosses import add_boss, add_ribs
from drivewright.drives.parts.feet import add_feet, add_fins
from drivewright.drives.parts.flanges import Flange
from drivewright.drives.parts.items import Piece
from drivewright.drives.parts.mould import Casting, Mould
from drivewright.drives.parts.oil_fittings import add_drain, add_gauge, add_nozzle
from drivewright.drives.parts.pedestals import add_bracket, add_pedestal
from drivewright.drives.parts.roof import Hatch, add_hatch_and_lugs
from drivewright.drives.parts.rotors import rotor, swept_rooms
from drivewright.drives.parts.shell import Shell


@dataclass(frozen=True)
class Built:
    """All is in the frame of the `shell`. The `pieces` start with those of the `castings`."""

    design: DriveDesign
    reducer: Reducer
    shell: Shell
    mould: Mould
    flanges: tuple[Flange, ...]
    hatch: Hatch | None
    castings: tuple[Casting, ...]
    pieces: tuple[Piece, ...]


def build(design: DriveDesign) -> Built:
    """What has the least freedom is placed first, and the rest finds room round it."""
    reducer = design.reducer
    assert reducer
    shell = Shell(design)
    mould = Mould(shell)
    for bore in shell.bores:
        if bore.in_wall:
            add_boss(mould, bore)
        elif bore.support.kind == "bracket":
            add_bracket(mould, bore)
    pedestal = reducer.housing.pedestal
    caps = [add_pedestal(mould, pedestal)] if pedestal else []
    flanges = tuple(Flange(mould, joint) for joint in reducer.housing.joints)
    for flange in flanges:
        flange.add_bearing_bolts()
    for bore in shell.bores:
        if bore.in_wall:
            add_ribs(mould, bore)
    hatch = add_hatch_and_lugs(mould, reducer.oil.volume)
    for flange in flanges:
        flange.add_flange_bolts()
    for flange in flanges:
        flange.add_dowels_and_jacks()
    add_feet(mould)
    add_drain(mould, reducer.oil.volume)
    mould.take(*swept_rooms(design, shell))  # only a dipstick reaches in among them
    add_gauge(mould, reducer.oil.level)
    for stage in design.stages.values():
        if stage.meshing and stage.meshing.oil_feed == "jet" and stage.pitch_point:
            add_nozzle(mould, shell.point(stage.pitch_point))
    if reducer.oil.cooling != "natural":
        add_fins(mould)
    castings = (*mould.castings(), *caps)
    rotors = (piece for shaft in shell.shafts for piece in rotor(design, shell, shaft))
    pieces = (*(casting.piece for casting in castings), *rotors, *mould.pieces)
    return Built(design, reducer, shell, mould, flanges, hatch, castings, pieces)
