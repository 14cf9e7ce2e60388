"""Writing problem files for tests."""

import json

from running import freebody


def toml(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(f'"{key}" = {toml(item)}' for key, item in value.items() if item is not None) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


def write(folder, name="problem.toml", **keys):
    keys = {"title": "Sample"} | keys
    path = folder / name
    path.write_text("".join(f"{key} = {toml(value)}\n" for key, value in keys.items() if value is not None), "utf-8")
    return path


def asked(name, formula, unit=None, **keys):
    return {"name": name, "formula": formula, "unit": unit, "ask": f"Find ${name[0]}$."} | keys


def previewed(path, *options):
    done = freebody("preview", path, "--json", *options)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def answers(path, *options):
    return {part["name"]: part["answer"] for part in previewed(path, *options)["parts"]}


def refusal(path):
    done = freebody("preview", path, "--json")
    assert (done.returncode, done.stdout) == (2, ""), done.stdout
    assert str(path) in done.stderr
    return done.stderr
