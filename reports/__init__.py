"""Finished records, and the pages and files made from them. Nothing here runs a simulation."""
