"""Scripts written against a release keep working. Run as a script, this prints a release's list."""

import dataclasses
import inspect
import json
from pathlib import Path
from typing import Protocol

import pytest

import glucotrial
from glucotrial.simglucose import serve_simglucose

FIXTURES = Path(__file__).parents[3] / "spark-job" / "src" / "test" / "fixtures"


def parameters(value):
    """The names that a call may give by position and by keyword, and those that it must give."""
    own = inspect.signature(value).parameters.values() if inspect.isfunction(value) else []
    named = [p for p in own if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    return {
        "positional": [p.name for p in named if p.kind != p.KEYWORD_ONLY],
        "keyword": [p.name for p in own if p.kind != p.POSITIONAL_ONLY],
        "required": [p.name for p in named if p.default is p.empty],
    }


def public_names():
    found = {name: getattr(glucotrial, name) for name in glucotrial.__all__}
    for name, value in list(found.items()):
        if inspect.isclass(value):
            fields = dataclasses.fields(value) if dataclasses.is_dataclass(value) else ()
            for member in [*vars(value), *(field.name for field in fields)]:
                constructor = member == "__init__" and Protocol not in value.__bases__
                if constructor or not member.startswith("_"):
                    found[f"{name}.{member}"] = getattr(value, member, None)
    found["simglucose.serve_simglucose"] = serve_simglucose
    return {name: parameters(value) for name, value in sorted(found.items())}


def of_each_release(name):
    paths = sorted(FIXTURES.glob(f"*/{name}"))
    assert paths
    return pytest.mark.parametrize("path", paths, ids=[path.parent.name for path in paths])


@of_each_release("python.jsonl")
def test_every_name_remains_and_takes_the_same_calls(path):
    today = public_names()
    for name, released in map(json.loads, path.read_text().splitlines()):
        assert name in today
        now = today[name]
        assert now["positional"][: len(released["positional"])] == released["positional"], name
        assert set(now["keyword"]) >= set(released["keyword"]), name
        assert set(now["required"]) <= set(released["required"]), name


@of_each_release("result")
def test_a_stored_result_loads(path):
    result = glucotrial.load(path)
    assert result.folder == path
    assert {name: len(table) for name, table in result.items()} == {
        name: table["rows"] for name, table in result.manifest["tables"].items()
    }


if __name__ == "__main__":
    for entry in public_names().items():
        print(json.dumps(entry))
