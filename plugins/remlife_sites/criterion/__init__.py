"""`site-criterion`: the article's screening index."""
