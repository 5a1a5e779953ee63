"""A kind's inputs as JSON Schema, in their plain spelling. The reader itself accepts more."""

from drivewright.sheet import Inputs
from drivewright.sheet import inputs as declared
from drivewright.words import Words


def model_schema(model: type[Inputs], words: Words, path: str = "") -> dict[str, object]:
    words = words.within(model)
    properties = {
        name: {"title": words.label(path + name), **_field_schema(field, words, f"{path}{name}.")}
        for name, field in model.fields.items()
    }
    required = [
        name
        for name, field in model.fields.items()
        if field.default is declared.REQUIRED and not field.when
    ]
    return {
        "type": "object",
        "properties": properties,
        "required": required,
        "additionalProperties": False,
    }


def _field_schema(field: declared.Field, words: Words, path: str) -> dict[str, object]:
    member = f"{path}N."
    match field:
        case declared.Quantity() if field.unit:
            return {"type": "string", "examples": [f"1 {field.unit}"]}
        case declared.Quantity():
            positive = 0 if field.low is None and not field.signed else None
            limits = {"minimum": field.low, "maximum": field.high, "exclusiveMinimum": positive}
            return {
                "type": "integer" if field.whole else "number",
                **{k: v for k, v in limits.items() if v is not None},
            }
        case declared.Word():
            return {"enum": list(field.options)}
        case declared.Flag():
            return {"type": "boolean"}
        case declared.Subtable():
            return model_schema(field.model, words, path)
        case declared.ListOf():
            types = ["array", "string"] if field.from_file else "array"
            return {
                "type": types,
                "items": _field_schema(field.item, words, member),
                "minItems": field.fewest,
            }
        case declared.Row():
            return {
                "type": "array",
                "prefixItems": [_field_schema(item, words, path) for item in field.items],
            }
        case declared.Either():
            return {"anyOf": [_field_schema(form, words, path) for form in field.forms]}
        case declared.Keyed():
            return {
                "type": "object",
                "additionalProperties": _field_schema(field.item, words, member),
            }
        case declared.Numbered():
            inner = (
                model_schema(field.model, words, member)
                if isinstance(field.model, type)
                else {"type": "object"}
            )
            return {"type": "object", "additionalProperties": inner}
    return {"type": "string"}
