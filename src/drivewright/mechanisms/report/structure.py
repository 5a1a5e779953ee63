"""The structural analysis."""

from functools import partial

from drivewright.mechanisms.analysis import Analysis
from drivewright.mechanisms.figures.scheme import Scheme
from drivewright.mechanisms.linkage import printed
from drivewright.mechanisms.relief import relieved_classes
from drivewright.mechanisms.structure import DYAD_TYPES, Group, roman
from drivewright.sheet import Column, Sheet, constant, message, option


def group_name(group: Group) -> str:
    return f"{roman(group.assur_class)}({', '.join(group.links)})"


def write_structure(sheet: Sheet, analysis: Analysis, scheme: Scheme) -> None:
    linkage, structure = analysis.linkage, analysis.structure
    pairs = structure.pairs
    classes = relieved_classes(linkage, structure, analysis.now)
    counts = {
        "link_count": constant(len(linkage.links), "", "n"),
        "revolute_pair_count": constant(len(pairs) - len(linkage.sliders), "", "p_R"),
        "prismatic_pair_count": constant(len(linkage.sliders), "", "p_P"),
    }
    for name, counted in counts.items():
        sheet.report(name, counted)
    n, hinges, sliders = counts.values()
    sheet.say("counts", n=n, hinges=hinges, sliders=sliders)
    headings = (
        "pair_heading",
        "joins_heading",
        "kind_heading",
        "class_heading",
        "relieved_heading",
    )
    sheet.table(
        "pairs_table",
        [Column(message(key)) for key in headings],
        [
            [
                pair.name,
                "–".join(map(printed, sorted(pair.bodies, key=structure.order.index))),
                message("prismatic" if pair.slider else "revolute"),
                5,
                classes.get(pair.name),
            ]
            for pair in pairs
        ],
    )
    p = sheet.step("pair_count", "p_5", hinges + sliders)
    mobility = sheet.step("mobility", "W", 3 * n - 2 * p)
    sheet.say("one_driver", crank=linkage.crank)

    for number, group in enumerate(structure.groups, 1):
        facts: dict[str, str | int] = {"links": ",".join(group.links), "class": group.assur_class}
        facts["order"] = order = len(group.outer)
        name, rank = group_name(group), roman(group.assur_class)
        outer, inner = ([pair.name for pair in some] for some in (group.outer, group.inner))
        if group.is_dyad:
            facts |= {"pairs": group.pattern, "type": DYAD_TYPES[group.pattern]}
            sheet.say(
                "dyad",
                name=name,
                type=facts["type"],
                pattern=option(group.pattern),
                outer=outer,
                inner=inner,
            )
        else:
            sheet.say("higher_group", name=name, rank=rank, order=order, outer=outer, inner=inner)
        for fact, value in facts.items():
            sheet.report(f"group.{number}.{fact}", value)
        near = scheme.close_up(group.links, analysis.now)
        draw = partial(near.part, group.links, group.outer, analysis.now)
        analysis.show(
            sheet,
            f"group.{number}",
            message("group_figure", name=name, scale=near.stated_scale),
            draw,
        )
    highest = max((group.assur_class for group in structure.groups), default=1)
    sheet.report("group_count", len(structure.groups))
    sheet.report("mechanism_class", highest)
    sheet.report("structural_formula", structure.formula)
    sheet.say(
        "formula_is",
        formula=structure.formula.replace("->", "→").replace(",", ", "),
        rank=roman(highest),
    )

    sheet.step("redundant_constraint_count", "q", mobility - 6 * n + 5 * p)
    sheet.say("relief")
    for name, relieved in classes.items():
        sheet.report(f"pair.{name}.relieved_class", relieved)
