"""Tables about the nodes: their `files`, their `columns`, and the `rule` for `joining` them."""
