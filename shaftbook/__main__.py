"""`python -m shaftbook`."""

import sys

from shaftbook.cli import main

if __name__ == "__main__":
    sys.exit(main())
