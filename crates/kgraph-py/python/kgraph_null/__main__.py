"""The kgraph command."""

import sys

from . import _native


def main() -> None:
    """Run the command line, and exit with its code."""
    sys.exit(_native.run_command(["kgraph", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
