"""From a table or a study to entries, and from a shop's list to cutters."""
