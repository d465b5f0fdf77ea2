"""The register: assets and their history, the rules that they keep, and their import."""
