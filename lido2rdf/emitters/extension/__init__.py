"""Writes the models that lose nothing. docs/extensions.md explains their patterns."""
