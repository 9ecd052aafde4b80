"""Loads the inputs into a store on disk, and reads that store."""
