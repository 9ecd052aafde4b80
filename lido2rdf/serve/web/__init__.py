"""Answers HTTP requests: routes, pages and their templates."""
