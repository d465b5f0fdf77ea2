"""Chart descriptions drawn with pyqtgraph."""
