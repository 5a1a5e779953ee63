"""Substance-field analysis: a tool acts on a product through a field, and a rule
mends the model.
"""

from drivewright.concept.sketches import su_field_sketch
from drivewright.sheet import (
    Column,
    Inputs,
    Refusal,
    Sheet,
    either,
    kind,
    label,
    message,
    option,
    text,
    word,
)

# From the hardest to control to the easiest.
FIELDS = ("gravity", "mechanical", "acoustic", "thermal", "chemical", "electric", "magnetic")
EFFECTS = ("missing", "weak", "harmful", "measure")
_SUGGESTIONS = {
    "measure": ("add_emitter", "add_converter"),
    "complete": ("try_fields",),
    "develop": ("divide_tool", "act_on_tool", "chain_model", "better_field"),
    "break": ("insert_modification", "insert_third", "oppose_field"),
}


class Interaction(Inputs):
    product: str = text()
    tool: str | None = text(default=None)
    field: str | None = either(word(*FIELDS), text(), default=None)
    effect: str = word(*EFFECTS)


@kind(
    "concept.su-field",
    Interaction,
    example={"product": "dough", "tool": "roller", "field": "mechanical", "effect": "harmful"},
    headline=("rule",),
)
def su_field(sheet: Sheet, model: Interaction) -> None:
    """
    Method: the state of two substances and a field picks the rule that mends them.
    Source: a university textbook on the design of household appliances, after Altshuller.
    Range: one interaction.
    """
    if not model.product:
        raise Refusal("product", "is_missing")
    rule = _rule(model)
    sheet.report("rule", rule)
    field = option(model.field) if model.field in FIELDS else model.field
    nouns = {
        "product": model.product,
        "tool": model.tool or message("absent"),
        "field": field or message("absent"),
    }

    sheet.say("model_is_the_task", **nouns)
    with sheet.section("model_heading"):
        sheet.say("model_is", **nouns)
        sheet.say(f"why_{rule}")
        sheet.figure(
            f"figure_{rule}",
            lambda: su_field_sketch(bool(model.tool), bool(model.field), model.effect, rule),
        )
    with sheet.section("suggestions_heading"):
        sheet.say("ways_lead")
        if rule == "complete":
            if not model.tool:
                sheet.say("add_tool", **nouns)
            if not model.field:
                sheet.say("add_field", **nouns)
            if model.tool and model.field:
                sheet.say("add_link", **nouns)
        for suggestion in _SUGGESTIONS[rule]:
            sheet.say(suggestion, **nouns)
        use = "sensing" if rule == "measure" else "acting"
        rows = [(option(name), message(f"{use}_{name}")) for name in FIELDS]
        columns = [Column(label("field")), Column(message("physical_effects"))]
        marked = [n for n, name in enumerate(FIELDS) if name == model.field]
        sheet.table(message(f"{use}_table", **nouns), columns, rows, marked=marked)
        sheet.say(f"{rule}_is_the_outcome", **nouns)


def _rule(model: Interaction) -> str:
    if model.effect == "measure":
        return "measure"
    if not model.tool or not model.field or model.effect == "missing":
        return "complete"
    return "develop" if model.effect == "weak" else "break"
