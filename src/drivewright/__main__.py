"""`python -m drivewright`."""

from drivewright.cli import main

if __name__ == "__main__":
    main()
