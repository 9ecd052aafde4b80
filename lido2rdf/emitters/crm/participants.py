"""Says who took part in an event, and how."""

from lido2rdf.emitters.crm.entities import describe_actor
from lido2rdf.emitters.crm.nodes import (
    add_notes,
    add_sources,
    add_types,
    assign,
    describe_concept,
    introduce,
    link_work,
)
from lido2rdf.emitters.crm.schema import is_a
from lido2rdf.emitters.labels import name_of, participation_text
from lido2rdf.emitters.statements import Statements
from lido2rdf.lido.model import Participation
from lido2rdf.rdf.namespaces import CRM, RDF, RDFS
from lido2rdf.rdf.terms import Iri, iri, literal

# By the role and the event's class.
_SIDES = {
    **{
        (role, "E8_Acquisition"): CRM.P22_transferred_title_to
        for role in ("acquired", "bought", "inherited")
    },
    **{
        (role, "E8_Acquisition"): CRM.P23_transferred_title_from
        for role in ("relinquished", "sold", "donated", "bequeathed")
    },
    ("lent", "E10_Transfer_of_Custody"): CRM.P28_custody_surrendered_by,
    ("borrowed", "E10_Transfer_of_Custody"): CRM.P29_custody_received_by,
}
_HOLDERS = {"owned": "P51_has_former_or_current_owner", "kept": "P49_has_former_or_current_keeper"}


def describe_participation(
    out: Statements, participation: Participation, node: Iri, crm_class: str, of_work: bool
) -> None:
    """`node` and `crm_class` are the event's. `of_work` if it is part of the work's history."""
    role_node = out.uris.part(node, "role", participation)
    actor = describe_actor(out, participation.actor, role_node)
    label = literal(participation_text(participation) or "unnamed actor")
    displays = [
        text for text in participation.display if text.value != name_of(participation.actor)
    ]
    add_notes(out, node, displays)

    if participation.performed:
        if not is_a(crm_class, "E7"):
            out.add(node, RDF.type, CRM.E7_Activity)
        out.add(node, CRM.P14_carried_out_by, actor)
        if participation.event_roles or participation.extents:
            out.add(node, CRM.P01i_is_domain_of, role_node)
            introduce(out, role_node, CRM.PC14_carried_out_by, label)
            out.add(role_node, CRM.P02_has_range, actor)
            for concept in participation.event_roles:
                role_type = describe_concept(out, concept, role_node)
                out.add(role_node, CRM["P14.1_in_the_role_of"], role_type)
    elif participation.present:
        out.add(node, CRM.P11_had_participant, actor)

    if any(role not in participation.event_roles for role in participation.roles):
        out.add(node, CRM.P3_has_note, label)

    for role in participation.acted_as if participation.authorship != "denied" else ():
        if side := _SIDES.get((role.key, crm_class)):
            out.add(node, side, actor)
        elif of_work and role.key in _HOLDERS:
            link_work(out, _HOLDERS[role.key], actor)

    # P11 has no class for a role, and a property class takes no qualifier or source.
    if (
        not participation.present
        or participation.qualifiers
        or participation.sources
        or (participation.event_roles and not participation.performed)
    ):
        attribution = out.uris.part(node, "attribution", participation)
        assign(out, attribution, node, participation.event_roles, actor, label)
        add_types(out, attribution, participation.qualifiers)
        add_sources(out, attribution, participation.sources)
        for concept in participation.roles:
            if concept.iri and concept not in participation.event_roles:
                out.add(attribution, RDFS.seeAlso, iri(concept.iri))
