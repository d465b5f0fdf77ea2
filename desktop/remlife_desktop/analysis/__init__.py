"""The model page: a form from a parameter class, and a view of a result."""
