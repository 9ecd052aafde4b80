"""Cuts records out of an XML document, repairs them and runs stylesheets on them."""
