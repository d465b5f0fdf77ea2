"""`crane-pool`: cranes entering and leaving service, as in the article."""
