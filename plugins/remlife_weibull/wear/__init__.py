"""`wear-life`: residual life from the trends of measured points."""
