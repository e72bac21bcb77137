"""Check that every call of the released package is still a valid call.

Usage: compare_signatures.py RELEASED_PACKAGE_FOLDER PRESENT_PACKAGE_FOLDER
"""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path

# The arguments of a function or method. A class or a field has none.
Signature = ast.arguments | None


def exported_names(package: Path) -> list[str]:
    for statement in ast.parse((package / "__init__.py").read_text()).body:
        if isinstance(statement, ast.Assign) and ast.unparse(statement.targets[0]) == "__all__":
            return list(ast.literal_eval(statement.value))
    raise SystemExit(f"{package} has no __all__")


def members(definition: ast.ClassDef) -> Iterator[tuple[str, Signature]]:
    for member in definition.body:
        if isinstance(member, ast.FunctionDef):
            yield member.name, member.args
        elif isinstance(member, ast.AnnAssign):
            yield ast.unparse(member.target), None


def public_signatures(package: Path) -> dict[str, Signature]:
    exported = exported_names(package)
    found: dict[str, Signature] = {}
    for module in package.glob("*.py"):
        for definition in ast.parse(module.read_text()).body:
            if isinstance(definition, ast.FunctionDef) and definition.name in exported:
                found[definition.name] = definition.args
            elif isinstance(definition, ast.ClassDef) and definition.name in exported:
                found[definition.name] = None
                for name, signature in members(definition):
                    if not name.startswith("_") or name.endswith("__"):
                        found[f"{definition.name}.{name}"] = signature
    return found


def positional(signature: ast.arguments) -> list[str]:
    return [argument.arg for argument in signature.posonlyargs + signature.args]


def defaults(signature: ast.arguments) -> dict[str, str | None]:
    """Each argument's default as source text, or None if the argument is required."""
    names = positional(signature)
    required: list[ast.expr | None] = [None] * (len(names) - len(signature.defaults))
    values = [*required, *signature.defaults, *signature.kw_defaults]
    names += [argument.arg for argument in signature.kwonlyargs]
    return {
        name: None if value is None else ast.unparse(value)
        for name, value in zip(names, values, strict=True)
    }


def breaks(old: ast.arguments, new: ast.arguments) -> Iterator[str]:
    if positional(new)[: len(positional(old))] != positional(old):
        yield "its positional arguments have changed"
    if (old.kwarg and not new.kwarg) or (old.vararg and not new.vararg):
        yield "it takes no further arguments any more"
    before, after = defaults(old), defaults(new)
    for name, default in before.items():
        if name not in after:
            yield f"{name} is gone"
        # None leaves the choice to the package, which may then correct a wrong default.
        elif default is not None and after[name] not in (default, "None"):
            yield f"the default of {name} has changed"
    for name, default in after.items():
        if name not in before and default is None:
            yield f"{name} is new and required"


def main() -> None:
    old, new = (public_signatures(Path(folder)) for folder in sys.argv[1:])
    problems = [f"{name} is gone" for name in old if name not in new]
    for name, before in old.items():
        after = new.get(name)
        if before is not None and after is not None:
            problems += [f"{name}: {problem}" for problem in breaks(before, after)]
    if problems:
        raise SystemExit("\n".join(problems))
    print(f"Python signatures: all {len(old)} kept")


if __name__ == "__main__":
    main()
