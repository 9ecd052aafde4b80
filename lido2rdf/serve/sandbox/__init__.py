"""Runs queries and uploads in processes that are killed at their limits."""
