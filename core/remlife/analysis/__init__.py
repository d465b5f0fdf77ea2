"""Finding models, running them on a plant's history, and keeping the runs."""
