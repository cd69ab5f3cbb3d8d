# SPDX-License-Identifier: GPL-2.0-only
"""Asking the user. Each question has a flag that answers it in a script."""

from collections.abc import Collection

from ..errors import Failure


def ask(question: str, flag: str, answers: Collection[str],
        default: str = "") -> str:
    while True:
        try:
            answer = input(f"{question} ").strip().lower() or default
        except UnicodeDecodeError:
            answer = ""
        except (EOFError, RuntimeError):
            print()
            raise Failure(f"no answer; a script gives {flag}") from None
        if answer in answers:
            return answer
        print("Please answer one of:", *answers)


def choose(question: str, flag: str, options: list[str]) -> int:
    """The index of an option. Enter takes the first."""
    for number, option in enumerate(options, 1):
        print(f"  {number}  {option}")
    numbers = [str(number + 1) for number in range(len(options))]
    return int(ask(f"{question} [1]", flag, numbers, "1")) - 1


def agreed(given: bool | None, question: str, flag: str,
           default: bool = True) -> bool:
    if given is not None:
        return given
    return ask(f"{question} {'[Y/n]' if default else '[y/N]'}", flag,
               ("y", "yes", "n", "no"), "y" if default else "n")[0] == "y"
