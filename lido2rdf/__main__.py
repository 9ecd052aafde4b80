"""Runs the command, for `python -m lido2rdf`."""

from lido2rdf.cli import main

if __name__ == "__main__":
    main()
