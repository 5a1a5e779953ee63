"""A reducer as the items that it is assembled from: their names, numbers, codes and masses."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from drivewright.drawing.designations import Code
from drivewright.drawing.lettering import figure
from drivewright.drawing.page import Subject
from drivewright.drawing.painting import Hatching
from drivewright.drawing.parts.worm_wheels import member_subjects
from drivewright.drives.model import DriveDesign
from drivewright.drives.parts.items import GROUPS, Item, Material, Piece
from drivewright.drives.parts.reducer import build
from drivewright.elements.gears.worm.wheel import WormWheel
from drivewright.elements.masses import CAST_IRON_DENSITY, STEEL_DENSITY, mass_of
from drivewright.sheet.value import constant
from drivewright.words import Words

if TYPE_CHECKING:
    from drivewright.geometry.meshes import Mesher

REDUCER = 1  # its number among the drive's units
_SOFT_DENSITY = constant(1600, "kg/m^3")
_DENSITIES = {"cast_iron": CAST_IRON_DENSITY, "paronite": _SOFT_DENSITY, "rubber": _SOFT_DENSITY}
_ALPHABET = str.maketrans({"і": "ия", "ї": "ияя", "є": "ея"})  # where Ukrainian sorts these
_BLACK = Hatching(spacing=0)
# Parts that touch differ in the angle or in the spacing.
_HATCHINGS = {
    "base": Hatching(45, 3),
    "middle": Hatching(135, 4),
    "cover": Hatching(135, 2.6),
    "pedestal_cap": Hatching(135, 2),
    "open_cap": Hatching(135, 1.7),
    "blind_cap": Hatching(135, 1.7),
    "cartridge": Hatching(45, 1.8),
    "bearing_sleeve": Hatching(135, 1.3),
    "bearing": Hatching(45, 1.1),
    "wheel": Hatching(45, 2.4),
    "shaft": Hatching(135, 2),
    "key": Hatching(45, 1),
    "bolt": Hatching(45, 1),
    "lid": Hatching(45, 1),
    "grease_ring": Hatching(135, 0.9),
    "flinger": Hatching(135, 0.9),
    "seal": Hatching(45, 1, crossed=True),
    **dict.fromkeys(("shims", "gasket", "plug_ring", "tab_washer", "retaining_ring"), _BLACK),
}
_OTHER_HATCHING = Hatching(135, 1.3)


class Unit:
    """`working` are the drawings of the drive's shafts and wheels."""

    def __init__(self, design: DriveDesign, words: Words, working: Iterable[Subject]) -> None:
        self.design, self.words = design, words.of("assembly")
        self.built = build(design)
        self.reducer, self.shell, self.pieces = (
            self.built.reducer,
            self.built.shell,
            self.built.pieces,
        )
        self.stages = [design.stages[number] for number in design.layout.closed]
        self._working = {subject.name: subject for subject in working}
        self.counts = Counter(piece.item for piece in self.pieces if piece.counted)
        ordered = sorted(self.counts, key=self._place)
        self.numbers = {item: number for number, item in enumerate(ordered, 1)}
        self.codes: dict[Item, Code] = {}
        self.drawings: dict[Item, str] = {}  # the names of their files
        for item in ordered:
            if item.drawing or item.made:
                count = sum(other.group == item.group for other in self.codes) + 1
                is_unit = item.group == "units"
                document = self.words.text("assembly_code") * is_unit
                self.codes[item] = Code(REDUCER, count * is_unit, count * (not is_unit), document)
                like = [other for other in ordered if other.kind == item.kind]
                name = f"reducer.{item.kind.replace('_', '-')}"
                number = f".{like.index(item) + 1}" if len(like) > 1 else ""
                self.drawings[item] = item.drawing or name + number
        # By the names of their drawings; and the sheets of the parts that each is made of.
        self.worm_wheels = {
            f"stage.{stage.number}.wheel": stage.driven.part
            for stage in self.stages
            if isinstance(stage.driven.part, WormWheel)
        }
        self.members = {
            item: members
            for item, code in self.codes.items()
            if (members := self._members(item, code, words))
        }

    def _members(self, item: Item, code: Code, words: Words) -> list[Subject]:
        wheel = self.worm_wheels.get(item.drawing)
        subjects = member_subjects(item.drawing, wheel, words) if wheel else []
        return [
            replace(one, code=replace(code, part=n, document=""))
            for n, one in enumerate(subjects, 1)
        ]

    def _place(self, item: Item) -> tuple[int, bool, list[str]]:
        """Made parts keep their order, the large ones first. The rest go by name and size."""
        made = item.group in ("units", "parts")
        name = item.kind * bool(item.made) if made else self.title(item)
        natural = [
            part.zfill(6) if part.isdigit() else part.translate(_ALPHABET)
            for part in re.split(r"(\d+)", name)
        ]
        return GROUPS.index(item.group), bool(item.made), natural

    @property
    def name(self) -> str:
        coaxial = "_coaxial" * self.design.coaxial
        return self.words.text(f"reducer_{self.reducer.type.lower()}{coaxial}")

    def title(self, item: Item) -> str:
        if item.drawing in self._working:
            return self._working[item.drawing].title
        if item.designation:
            return self.words.text(item.designation)
        language = self.words.language
        sizes = [
            size if isinstance(size, str) else figure(size, 2, language) for size in item.sizes
        ]
        return self.words.text(f"item_{item.kind}", **dict(zip("abc", sizes, strict=False)))

    def material(self, material: Material | None) -> str:
        return self.words.text(material) if material else ""

    def numbers_of(self, pieces: Iterable[Piece]) -> str:
        return ", ".join(map(str, sorted({self.numbers[piece.item] for piece in pieces})))

    def hatching(self, piece: Piece) -> Hatching:
        return (
            _HATCHINGS.get(piece.item.kind, _OTHER_HATCHING) if piece.counted else _OTHER_HATCHING
        )

    @cached_property
    def mesher(self) -> "Mesher":
        from drivewright.geometry.meshes import Mesher

        return Mesher()

    def mass_of(self, piece: Piece) -> float:
        """In kg. A shaft or a wheel weighs what its own drawing says."""
        if drawing := self._working.get(piece.item.drawing):
            return piece.counted * (drawing.weighed() or 0)
        if piece.mass:
            return piece.mass
        density = _DENSITIES.get(piece.item.material or "", STEEL_DENSITY)
        return mass_of(self.mesher.volume(piece.part), density)

    @cached_property
    def mass(self) -> float:
        return sum(map(self.mass_of, self.pieces))
