from emitters.extension.conftest import examples, lido, model, ontology

__all__ = ["examples", "lido", "model", "ontology"]
