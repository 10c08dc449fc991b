"""Judges JSON values by the types of the protocol's metaModel.json."""
import json
from pathlib import Path
from typing import Any

Type = dict[str, Any]
INTEGERS = {"integer": range(-2**31, 2**31), "uinteger": range(2**31)}
SCALARS = {"string": (str,), "DocumentUri": (str,), "URI": (str,), "boolean": (bool,),
           "decimal": (int, float), "null": (type(None),)}


class MetaModel:
    def __init__(self, path: Path) -> None:
        model = json.loads(path.read_text())
        self.methods = {item["method"]: item for item in model["requests"] + model["notifications"]}
        self.structures, self.aliases, self.enumerations = (
            {item["name"]: item for item in model[part]}
            for part in ("structures", "typeAliases", "enumerations"))

    def faults(self, value: Any, type_: Type, where: str) -> list[str]:
        """Stricter than a client: a property that the type does not name is a fault too."""
        wrong = [f"{where}: {json.dumps(value)[:80]} is no {type_.get('name', type_['kind'])}"]
        match type_:
            case {"kind": "base", "name": name} if name in INTEGERS:
                return [] if type(value) is int and value in INTEGERS[name] else wrong
            case {"kind": "base", "name": name}:
                return [] if type(value) in SCALARS[name] else wrong
            case {"kind": "stringLiteral", "value": literal}:
                return [] if value == literal else wrong
            case {"kind": "or", "items": choices}:
                found = [self.faults(value, choice, where) for choice in choices]
                return [] if [] in found else [fault for faults in found for fault in faults]
            case {"kind": "array", "element": element} if isinstance(value, list):
                return [fault for index, item in enumerate(value)
                        for fault in self.faults(item, element, f"{where}/{index}")]
            case {"kind": "map", "value": element} if isinstance(value, dict):
                return [fault for key, item in value.items()
                        for fault in self.faults(item, element, f"{where}/{key}")]
            case {"kind": "literal", "value": structure} if isinstance(value, dict):
                return self.structure_faults(value, structure, where)
            case {"kind": "reference", "name": name} if name in self.aliases:
                return self.faults(value, self.aliases[name]["type"], where)
            case {"kind": "reference", "name": name} if name in self.enumerations:
                enumeration = self.enumerations[name]
                if enumeration.get("supportsCustomValues"):
                    return self.faults(value, enumeration["type"], where)
                return [] if value in [item["value"] for item in enumeration["values"]] else wrong
            case {"kind": "reference", "name": name} if isinstance(value, dict):
                return self.structure_faults(value, self.structures[name], where)
        return wrong

    def properties(self, structure: Type) -> dict[str, Type]:
        found: dict[str, Type] = {}
        for parent in structure.get("extends", []) + structure.get("mixins", []):
            found |= self.properties(self.structures[parent["name"]])
        return found | {item["name"]: item for item in structure["properties"]}

    def structure_faults(self, value: dict[str, Any], structure: Type, where: str) -> list[str]:
        properties = self.properties(structure)
        found = [f"{where}: {key} is unknown" for key in value if key not in properties]
        for name, item in properties.items():
            if name in value:
                found += self.faults(value[name], item["type"], f"{where}/{name}")
            elif not item.get("optional"):
                found.append(f"{where}: {name} is missing")
        return found
