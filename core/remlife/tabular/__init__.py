"""The one table reader, behind every import and every table parameter."""
