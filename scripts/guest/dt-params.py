#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Usage: dt-params.py IN.dtbo OUT.dtbo [NAME[=VALUE]]...

Set an overlay's parameters as the Raspberry Pi's firmware does for a
dtoverlay= line. It knows the kinds that our overlays use, and refuses others.
"""

import pathlib
import re
import sys
from collections.abc import Iterator

import libfdt

TRUE = ("on", "yes", "true", "y", "1")
FALSE = ("off", "no", "false", "n", "0")
QUIET = libfdt.QUIET_NOTFOUND


def properties(fdt: libfdt.Fdt, path: str) -> dict[str, bytes]:
    found = {}
    node = fdt.path_offset(path, QUIET)
    offset = fdt.first_property_offset(node, QUIET) if node >= 0 else -1
    while offset >= 0:
        prop = fdt.get_property_by_offset(offset)
        found[prop.name] = bytes(prop)
        offset = fdt.next_property_offset(offset, QUIET)
    return found


def path_of(fdt: libfdt.Fdt, node: int) -> str:
    if not node:
        return ""
    return f"{path_of(fdt, fdt.parent_offset(node))}/{fdt.get_name(node)}"


def rename(fdt: libfdt.Fdt, path: str, name: str) -> None:
    """Rename a node, in the fix-up tables too."""
    new = f"{path.rpartition('/')[0]}/{name}"
    for table in ("", "/__local_fixups__"):
        node = fdt.path_offset(table + path, QUIET)
        if node >= 0:
            fdt.set_name(node, name)
    for label, places in properties(fdt, "/__fixups__").items():
        fdt.setprop(fdt.path_offset("/__fixups__"), label,
                    places.replace(path.encode(), new.encode()))


def targets(declaration: bytes) -> Iterator[tuple[int, str, int]]:
    """Each node's phandle, what to set, and where a literal cell would be."""
    at = 0
    while at < len(declaration):
        end = declaration.index(b"\0", at + 4)
        what = declaration[at + 4:end].decode()
        yield int.from_bytes(declaration[at:at + 4], "big"), what, end + 1
        at = end + (5 if re.search(r":\d+=$", what) else 1)


def refer(fdt: libfdt.Fdt, place: str, like: str | None) -> None:
    """Make a cell refer to the same outside label as another, or to none."""
    node = fdt.path_offset("/__fixups__")
    for label, value in properties(fdt, "/__fixups__").items():
        old = value.decode().split("\0")[:-1]
        new = [p for p in old if p != place] + [place] * (like in old)
        if new:
            fdt.setprop(node, label, "".join(p + "\0" for p in new).encode())
        else:
            fdt.delprop(node, label)


def assign(fdt: libfdt.Fdt, node: int, what: str, value: str) -> None:
    path = path_of(fdt, node)
    if match := re.fullmatch(r"([\w,-]+):(\d+)", what):
        name, offset = match[1], int(match[2])
        number = (int(value in TRUE) if value in TRUE + FALSE
                  else int(value, 0))
        old = properties(fdt, path).get(name, b"")
        # "reg" sets the unit address, and is never created.
        if old or name != "reg":
            fdt.setprop(node, name, old[:offset] + number.to_bytes(4, "big")
                        + old[offset + 4:])
        if name == "reg":
            rename(fdt, path, f"{fdt.get_name(node).split('@')[0]}@{number:x}")
    elif re.fullmatch(r"[\w,-]+\?", what):
        if value in TRUE:
            fdt.setprop(node, what[:-1], b"")
        else:
            fdt.delprop(node, what[:-1], QUIET)
            refer(fdt, f"{path}:{what[:-1]}:0", None)
    elif re.fullmatch(r"[\w,-]+", what):
        fdt.setprop_str(node, what, value)
    else:
        sys.exit(f"dt-params: cannot do {what!r}")


def merge_inner(fdt: libfdt.Fdt, fragment: str) -> None:
    """Into its target, if that is in the overlay: the kernel cannot do so."""
    if "target" not in properties(fdt, f"/__local_fixups__{fragment}"):
        return
    source = f"{fragment}/__overlay__"
    target = path_of(fdt, fdt.node_offset_by_phandle(
        int.from_bytes(properties(fdt, fragment)["target"], "big")))
    for name, value in properties(fdt, source).items():
        fdt.setprop(fdt.path_offset(target), name, value)
    for name, value in properties(fdt, f"/__local_fixups__{source}").items():
        node = fdt.path_offset("/__local_fixups__")
        for part in target.split("/")[1:]:
            child = fdt.subnode_offset(node, part, QUIET)
            node = child if child >= 0 else fdt.add_subnode(node, part)
        fdt.setprop(node, name, value)
    for label, places in properties(fdt, "/__fixups__").items():
        fdt.setprop(fdt.path_offset("/__fixups__"), label,
                    places.replace(source.encode(), target.encode()))
    for table in "", "/__local_fixups__":
        fdt.del_node(fdt.path_offset(table + fragment))


def main(source: str, output: str, settings: list[str]) -> None:
    fdt = libfdt.Fdt(pathlib.Path(source).read_bytes())
    fdt.resize(fdt.totalsize() + 4096)
    declared = properties(fdt, "/__overrides__")
    awake = set()

    for setting in settings:
        name, _, value = setting.partition("=")
        if name not in declared:
            sys.exit(f"dt-params: no parameter {name!r}")
        for phandle, what, cell in targets(declared[name]):
            if phandle:
                node = fdt.node_offset_by_phandle(phandle)
                what, is_fixed, literal = what.partition("=")
                if is_fixed and not literal:
                    refer(fdt, f"{path_of(fdt, node)}:{what}",
                          f"/__overrides__:{name}:{cell}")
                else:
                    assign(fdt, node, what, literal or value or "on")
            elif not re.fullmatch(r"([+=]\d+)+", what):
                sys.exit(f"dt-params: cannot do {what!r}")
            elif what[0] == "+" or (value or "on") in TRUE:
                awake |= {f"/fragment@{number}/__dormant__"
                          for number in re.findall(r"\d+", what)}

    for path in awake:
        # Its phandle served the parameters, and must not replace the target's.
        fdt.delprop(fdt.path_offset(path), "phandle", QUIET)
        rename(fdt, path, "__overlay__")
    for path in sorted(awake):
        merge_inner(fdt, path.rpartition("/")[0])
    # An overlay's labels are private.
    fdt.del_node(fdt.path_offset("/__symbols__"))
    pathlib.Path(output).write_bytes(fdt.as_bytearray())


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], sys.argv[3:])
