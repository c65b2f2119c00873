"""``python -m benchmarks [GROUP...]`` prints a Markdown table, and fails if a target is missed."""

import importlib
import sys

GROUPS = (
    "elimination",
    "design_and_play",
    "comparing",
    "org_charts",
    "pictures",
    "classroom",
    "class_game",
    "refusals",
)


def main() -> int:
    """Measure the groups named on the command line, or all."""
    if unknown := set(sys.argv[1:]) - set(GROUPS):
        raise SystemExit(f"There is no group {unknown.pop()!r}. Choose from: {', '.join(GROUPS)}.")
    missed = False
    print("| What | Measured | Target |\n|---|---|---|")
    for group in sys.argv[1:] or GROUPS:
        for what, value, unit, most, least in importlib.import_module(
            f"benchmarks.{group}"
        ).lines():
            target = f"≤ {most:g}" if most is not None else f"≥ {least:g}" if least else ""
            if (most is not None and value > most) or (least and value < least):
                missed, target = True, f"{target}, MISSED"
            shown = (
                f"{value:,.0f}" if value >= 100 else f"{value:.2g}" if value < 1 else f"{value:.3g}"
            )
            print(f"| {what} | {shown} {unit} | {target} |", flush=True)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
