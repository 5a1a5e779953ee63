"""The index of kinds. The command line, the page's gallery and the reference all follow it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import StrEnum, auto
from importlib import import_module
from typing import Any

from drivewright.sheet import AnyKind, Sketch


class Family(StrEnum):
    """The groups of the gallery, in its order."""

    DRIVES = auto()
    BELTS = auto()
    GEARS = auto()
    SHAFTS = auto()
    JOINTS = auto()
    MECHANISMS = auto()
    APPLIANCES = auto()
    CONCEPTS = auto()


@dataclass(frozen=True)
class Listing:
    """A kind and how it is shown. Code is named as `module:attribute`, and imported on first use.

    `drawings(design, words)` yields the subjects of its sheets. `preview(kind, table)` sketches a
    task that is still being typed, or gives None.
    """

    kind: str
    family: Family
    drawings: str = ""
    preview: str = ""


KINDS = {
    "drive": Listing(
        "drives.drive:drive",
        Family.DRIVES,
        drawings="drawing.of_drive:drive",
        preview="task.previews:drive_scheme",
    ),
    "drive.kinematics": Listing(
        "drives.kinematics:kinematics",
        Family.DRIVES,
        drawings="drawing.schemes:kinematic_scheme",
        preview="task.previews:drive_scheme",
    ),
    "gear.train": Listing("elements.gears.train:gear_train", Family.GEARS),
    "belt.v": Listing(
        "elements.belts.v_belt:v_belt", Family.BELTS, drawings="drawing.parts.of_element:belt_drive"
    ),
    "belt.pulley": Listing(
        "elements.belts.pulley:pulley", Family.BELTS, drawings="drawing.parts.of_element:v_pulley"
    ),
    "belt.flat": Listing(
        "elements.belts.flat_belt:flat_belt",
        Family.BELTS,
        drawings="drawing.parts.of_element:belt_drive",
    ),
    "belt.ribbed": Listing(
        "elements.belts.ribbed_belt:ribbed_belt",
        Family.BELTS,
        drawings="drawing.parts.of_element:belt_drive",
    ),
    "belt.timing": Listing(
        "elements.belts.timing_belt:timing_belt",
        Family.BELTS,
        drawings="drawing.parts.of_element:belt_drive",
    ),
    "chain.roller": Listing(
        "elements.chains.roller_chain:roller_chain",
        Family.BELTS,
        drawings="drawing.parts.of_element:chain_drive",
    ),
    "chain.silent": Listing(
        "elements.chains.silent_chain:silent_chain",
        Family.BELTS,
        drawings="drawing.parts.of_element:chain_drive",
    ),
    "gear.geometry": Listing(
        "elements.gears.geometry:gear_geometry",
        Family.GEARS,
        drawings="drawing.parts.of_element:cylindrical_pair",
    ),
    "gear.cylindrical": Listing(
        "elements.gears.cylindrical:cylindrical_gear",
        Family.GEARS,
        drawings="drawing.parts.of_element:cylindrical_pair",
    ),
    "gear.open": Listing(
        "elements.gears.open:open_gear",
        Family.GEARS,
        drawings="drawing.parts.of_element:cylindrical_pair",
    ),
    "gear.bevel": Listing(
        "elements.gears.bevel:bevel_gear",
        Family.GEARS,
        drawings="drawing.parts.of_element:bevel_pair",
    ),
    "gear.worm": Listing(
        "elements.gears.worm:worm_gear", Family.GEARS, drawings="drawing.parts.of_element:worm_pair"
    ),
    "gear.planetary": Listing("elements.gears.planetary:planetary_gear", Family.GEARS),
    "shaft": Listing(
        "elements.shafts.shaft:shaft",
        Family.SHAFTS,
        drawings="drawing.parts.of_element:stepped_shaft",
    ),
    "shaft.torsion": Listing("elements.shafts.torsion:torsion", Family.SHAFTS),
    "shaft.journal": Listing("elements.shafts.journal:journal", Family.SHAFTS),
    "bearing.life": Listing("elements.bearings.life:bearing_life", Family.SHAFTS),
    "bearing.pair": Listing("elements.bearings.pair:bearing_pair", Family.SHAFTS),
    "coupling": Listing("elements.couplings.coupling:coupling", Family.SHAFTS),
    "joint.rivet": Listing("elements.joints.rivet:rivet", Family.JOINTS),
    "joint.weld": Listing("elements.joints.weld:weld", Family.JOINTS),
    "joint.thread": Listing("elements.joints.thread:thread", Family.JOINTS),
    "joint.bolt": Listing("elements.joints.bolt:bolt", Family.JOINTS),
    "joint.bolt-group": Listing("elements.joints.bolt_group:bolt_group", Family.JOINTS),
    "joint.key": Listing("elements.joints.key:key", Family.JOINTS),
    "joint.spline": Listing("elements.joints.spline:spline", Family.JOINTS),
    "joint.pin": Listing("elements.joints.pin:pin", Family.JOINTS),
    "joint.retaining-ring": Listing("elements.joints.retaining_ring:retaining_ring", Family.JOINTS),
    "joint.cotter": Listing("elements.joints.cotter:cotter", Family.JOINTS),
    "joint.press-fit": Listing("elements.joints.press_fit:press_fit", Family.JOINTS),
    "fit": Listing("elements.joints.fit:fit", Family.JOINTS),
    "spring": Listing(
        "elements.springs.spring:spring", Family.JOINTS, drawings="drawing.parts.springs:spring"
    ),
    "mechanism": Listing(
        "mechanisms.mechanism:mechanism",
        Family.MECHANISMS,
        drawings="drawing.of_mechanism:mechanism_sheets",
        preview="task.previews:linkage",
    ),
    "washing-machine": Listing("appliances.washing.machine:washing_machine", Family.APPLIANCES),
    "washing-machine.drum": Listing("appliances.washing.drum:drum", Family.APPLIANCES),
    "washing-machine.wall": Listing("appliances.washing.wall:wall", Family.APPLIANCES),
    "washing-machine.power": Listing("appliances.washing.power:power", Family.APPLIANCES),
    "washing-machine.activator": Listing(
        "appliances.washing.activator:activator", Family.APPLIANCES
    ),
    "washing-machine.shaft": Listing("appliances.washing.shaft:shaft", Family.APPLIANCES),
    "washing-machine.suspension": Listing(
        "appliances.washing.suspension:suspension", Family.APPLIANCES
    ),
    "appliance.dryer": Listing("appliances.dryer:dryer", Family.APPLIANCES),
    "appliance.centrifuge": Listing("appliances.centrifuge:centrifuge", Family.APPLIANCES),
    "appliance.filtration": Listing("appliances.filtration:filtration", Family.APPLIANCES),
    "appliance.rollers": Listing("appliances.rollers:rollers", Family.APPLIANCES),
    "appliance.ironer": Listing("appliances.ironer:ironer", Family.APPLIANCES),
    "appliance.feed-screw": Listing("appliances.feed_screw:feed_screw", Family.APPLIANCES),
    "appliance.cutting": Listing("appliances.cutting:cutting", Family.APPLIANCES),
    "appliance.blade": Listing("appliances.blade:blade", Family.APPLIANCES),
    "appliance.mixing-quality": Listing(
        "appliances.mixing_quality:mixing_quality", Family.APPLIANCES
    ),
    "appliance.mixer": Listing("appliances.mixer:mixer", Family.APPLIANCES),
    "appliance.whisk": Listing("appliances.whisk:whisk", Family.APPLIANCES),
    "appliance.kneader": Listing("appliances.kneader:kneader", Family.APPLIANCES),
    "concept.morphology": Listing("concept.morphology:morphology", Family.CONCEPTS),
    "concept.value-analysis": Listing("concept.value_analysis:value_analysis", Family.CONCEPTS),
    "concept.contradiction": Listing("concept.contradiction:contradiction", Family.CONCEPTS),
    "concept.su-field": Listing("concept.su_field:su_field", Family.CONCEPTS),
    "concept.problem": Listing("concept.problem:problem", Family.CONCEPTS),
    "concept.evolution": Listing("concept.evolution:evolution", Family.CONCEPTS),
    "concept.form": Listing("concept.form:form", Family.CONCEPTS),
    "worksheet": Listing("task.worksheet:worksheet", Family.DRIVES),
}


def load(code: str) -> Any:
    module, _, attribute = code.partition(":")
    return getattr(import_module(f"drivewright.{module}"), attribute)


def load_kind(name: str) -> AnyKind:
    kind: AnyKind = load(KINDS[name].kind)
    return kind


def drawn_kinds() -> list[str]:
    return [name for name, listing in KINDS.items() if listing.drawings]


def preview_of(kind: AnyKind, table: Mapping[str, object]) -> Sketch | None:
    """The sketch beside the form; None if the kind has none, or too little is typed."""
    if not (code := KINDS[kind.name].preview):
        return None
    preview: Callable[[AnyKind, Mapping[str, object]], Sketch | None] = load(code)
    return preview(kind, table)
