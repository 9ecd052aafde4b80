"""Holds as much of the CRM's hierarchy as is needed to choose a valid property."""

from functools import cache

_PARENTS = {
    "E5": "E4",
    "E6": "E64",
    **dict.fromkeys(("E7", "E63", "E64"), "E5"),
    **dict.fromkeys(("E8", "E9", "E10", "E11", "E13", "E85", "E86", "E87"), "E7"),
    "E12": "E11 E63",
    **dict.fromkeys(("E14", "E15", "E16", "E17"), "E13"),
    **dict.fromkeys(("E65", "E66"), "E7 E63"),
    **dict.fromkeys(("E79", "E80"), "E11"),
    "E81": "E63 E64",
    "E83": "E65",
    "E96": "E8",
    "E18": "E72",
    **dict.fromkeys(("E19", "E26"), "E18"),
    "E20": "E19",
    "E22": "E19 E24",
    "E24": "E18 E71",
    "E25": "E24 E26",
    "E27": "E26",
    "E78": "E24",
    "E28": "E71",
    "E89": "E28",
    "E90": "E28 E72",
    "E73": "E89 E90",
    **dict.fromkeys(("E29", "E31", "E33", "E36"), "E73"),
    **dict.fromkeys(("E71", "E72"), "E70"),
}

# The properties whose subject or object is of a class that the record chooses, each with the
# classes that those two must have. E1 is anything.
SIGNATURES = {
    "P12i_was_present_at": ("E70", "E5"),
    "P13i_was_destroyed_by": ("E18", "E6"),
    "P16i_was_used_for": ("E70", "E7"),
    "P24i_changed_ownership_through": ("E18", "E8"),
    "P25i_moved_by": ("E19", "E9"),
    "P30i_custody_transferred_through": ("E18", "E10"),
    "P31i_was_modified_by": ("E18", "E11"),
    "P34i_was_assessed_by": ("E18", "E14"),
    "P39i_was_measured_by": ("E18", "E16"),
    "P41i_was_classified_by": ("E1", "E17"),
    "P92i_was_brought_into_existence_by": ("E70", "E63"),
    "P93i_was_taken_out_of_existence_by": ("E70", "E64"),
    "P94i_was_created_by": ("E28", "E65"),
    "P108i_was_produced_by": ("E24", "E12"),
    "P110i_was_augmented_by": ("E18", "E79"),
    "P112i_was_diminished_by": ("E18", "E80"),
    "P124i_was_transformed_by": ("E18", "E81"),
    "P136i_supported_type_creation": ("E1", "E83"),
    "P140i_was_attributed_by": ("E1", "E13"),
    "P45_consists_of": ("E18", "E1"),
    "P49_has_former_or_current_keeper": ("E18", "E1"),
    "P50_has_current_keeper": ("E18", "E1"),
    "P51_has_former_or_current_owner": ("E18", "E1"),
    "P53_has_former_or_current_location": ("E18", "E1"),
    "P55_has_current_location": ("E19", "E1"),
    "P104_is_subject_to": ("E72", "E1"),
    "P128_carries": ("E18", "E1"),
    "P129_is_about": ("E89", "E1"),
    "P46_is_composed_of": ("E18", "E18"),
    "P46i_forms_part_of": ("E18", "E18"),
    "P148_has_component": ("E89", "E89"),
    "P148i_is_component_of": ("E89", "E89"),
    "P62_depicts": ("E24", "E1"),
    "P62i_is_depicted_by": ("E1", "E24"),
    "P67_refers_to": ("E89", "E1"),
    "P67i_is_referred_to_by": ("E1", "E89"),
    "P70_documents": ("E31", "E1"),
    "P70i_is_documented_in": ("E1", "E31"),
    "P129i_is_subject_of": ("E1", "E89"),
    "P130_shows_features_of": ("E70", "E70"),
    "P130i_features_are_also_found_on": ("E70", "E70"),
}


def code_of(name: str) -> str:
    """E22 for E22_Human-Made_Object."""
    return name.partition("_")[0]


@cache
def is_a(name: str, ancestor: str) -> bool:
    code = code_of(name)
    return ancestor in (code, "E1") or any(
        is_a(parent, ancestor) for parent in _PARENTS.get(code, "").split()
    )


@cache
def fits(subject_class: str, name: str, object_class: str = "E1") -> bool:
    if name not in SIGNATURES:
        return False
    domain, range = SIGNATURES[name]
    return is_a(subject_class, domain) and is_a(object_class, range)


@cache
def inverse_of(name: str) -> str:
    """Empty if it is not among the signatures."""
    return next((other for other in SIGNATURES if code_of(other) == f"{code_of(name)}i"), "")
