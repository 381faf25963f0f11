"""From what a user types to a requirement in SI, and that requirement as JSON."""

from kb.request.fields import FIELDS, Field, Inputs
from kb.request.record import requirement_from_dict, requirement_to_dict
from kb.request.resolve import Query, resolve

__all__ = [
    "FIELDS",
    "Field",
    "Inputs",
    "Query",
    "requirement_from_dict",
    "requirement_to_dict",
    "resolve",
]
