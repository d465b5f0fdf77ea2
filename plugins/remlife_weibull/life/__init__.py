"""`weibull-life`: residual life from the lives of like units."""
