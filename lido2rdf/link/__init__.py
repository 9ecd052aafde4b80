"""Links names to the outside world. docs/link.md states the rules."""
