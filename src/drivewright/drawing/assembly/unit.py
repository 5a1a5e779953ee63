"""A reducer as the parts that it is assembled from, with their item numbers."""

import re
from collections import Counter
from collections.abc import Iterator

from drivewright.drawing.assembly.items import GROUPS, Group, Item
from drivewright.drawing.lettering import figure
from drivewright.drawing.page import Subject
from drivewright.drawing.parts.of_drive import drive_shaft_subject, wheel_subjects
from drivewright.drives.construction.casing import JointBolt, casing
from drivewright.drives.construction.mounts import COLLAR, SLEEVE, Mount, mounts, spacers
from drivewright.drives.model import DriveDesign, Shaft
from drivewright.elements.joints.hubs import Keyway
from drivewright.words import Words


def _drawn_item(group: Group, drawing: Subject) -> Item:
    return Item(group, drawing.title, drawing.material, drawing.name, drawing.code)


class Unit:
    """`shafts` and `wheels` are the parts of the working drawings, by the number of their shaft."""

    def __init__(self, design: DriveDesign, words: Words) -> None:
        assert design.reducer
        self.design = design
        self.reducer = design.reducer
        self.words = words.of("assembly")
        self.stages = [design.stages[number] for number in design.layout.closed]
        self.shafts = {
            number: design.shafts[number].part for number in design.layout.reducer_shafts
        }
        self.wheels = {
            stage.number + 1: stage.driven.part for stage in self.stages if stage.driven.part
        }
        self._shaft_drawings = {
            n: drive_shaft_subject(design.shafts[n], words) for n in self.shafts
        }
        self._wheel_drawings = {
            stage.number + 1: next(wheel_subjects(stage, words)) for stage in self.stages
        }
        self.mounts = mounts(design, self.reducer)
        self.casing = casing(design, self.reducer, self.mounts)
        self._iron = words.text("cast_iron")
        self._steel = self.words.text("mild_steel")
        self.body = Item("parts", self.words.text("housing_body"), self._iron)
        self.cover = Item("parts", self.words.text("housing_cover"), self._iron)
        self.counts = Counter(self._items())
        self.numbers = {
            item: number for number, item in enumerate(sorted(self.counts, key=self._place), 1)
        }

    @property
    def output(self) -> Mount:
        """Where the output shaft leaves the housing."""
        return next(mount for mount in reversed(self.mounts) if mount.seal)

    def _place(self, item: Item) -> tuple[int, bool, bool, list[str]]:
        """The housing, the drawn parts by their codes, then the rest by name and size."""
        natural = [part.zfill(6) for part in re.split(r"(\d+)", str(item.code or item.title))]
        return GROUPS.index(item.group), item not in (self.body, self.cover), not item.code, natural

    def _sizes(self, *sizes: float) -> str:
        return "×".join(figure(size, 2, self.words.language) for size in sizes)

    def shaft(self, number: int) -> Item:
        return _drawn_item("parts", self._shaft_drawings[number])

    def wheel(self, number: int) -> Item:
        return _drawn_item(
            "units" if self.wheels[number].body.ring else "parts", self._wheel_drawings[number]
        )

    def spacer(self, shaft: Shaft, start: float, end: float) -> Item:
        sizes = self._sizes(shaft.body_diameter, shaft.body_diameter + 2 * SLEEVE, end - start)
        return Item("parts", self.words.text("spacer", sizes=sizes), self._steel)

    def key(self, key: Keyway) -> Item:
        return Item(
            "standard",
            self.words.text("key_item", sizes=self._sizes(key.width, key.height, key.length)),
        )

    def bolt(self, bolt: JointBolt) -> Item:
        return Item(
            "standard", self.words.text("bolt_item", sizes=self._sizes(bolt.thread, bolt.length))
        )

    def nut(self, bolt: JointBolt) -> Item:
        return Item("standard", self.words.text("nut_item", sizes=self._sizes(bolt.thread)))

    def fittings(self, mount: Mount) -> dict[str, Item]:
        """A bearing and what stands round it, by role."""
        text, bearing = self.words.text, mount.bearing
        found = {"bearing": Item("standard", text("bearing_item", name=bearing.designation))}
        if screw := mount.screw:
            cap = "open_cap" if mount.seal else "blind_cap"
            sizes = self._sizes(bearing.outer_diameter, round(mount.face + self.reducer.wall))
            found["cap"] = Item("parts", text(cap, sizes=sizes), self._iron)
            found["shim"] = Item("parts", text("shims", sizes=self._sizes(mount.bore)), self._steel)
            found["screw"] = Item(
                "standard", text("screw_item", sizes=self._sizes(screw.thread, screw.length))
            )
        if mount.seal:
            found["seal"] = Item(
                "standard", text("seal_item", sizes=self._sizes(bearing.bore, *mount.seal))
            )
        if mount.seal and mount.cartridge:
            found["cartridge"] = Item("parts", text("cartridge"), self._iron)
            found["collar"] = Item(
                "parts", text("collar", sizes=self._sizes(bearing.bore, COLLAR)), self._steel
            )
        return found

    def _items(self) -> Iterator[Item]:
        yield from (
            self.body,
            self.cover,
            *map(self.shaft, self.shafts),
            *map(self.wheel, self.wheels),
        )
        for number, part in self.shafts.items():
            shaft = self.design.shafts[number]
            yield from (self.spacer(shaft, *stations) for stations in spacers(shaft))
            for _, joint in part.joints:
                if isinstance(joint, Keyway):
                    yield from [self.key(joint)] * joint.count
        for mount in self.mounts:
            for role, item in self.fittings(mount).items():
                yield from [item] * (len(mount.screw_places()) if role == "screw" else 1)
        for bolt in self.casing.bolts:
            yield from (self.bolt(bolt), self.nut(bolt))
