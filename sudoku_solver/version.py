"""The versions of the program and of the records that it writes."""

VERSION = "0.3.0"
RECORD_FORMAT = 1
VARIANT_RECORD_FORMAT = 2
"""A variant's record has its own, so that a verifier that knows no variants refuses it."""
