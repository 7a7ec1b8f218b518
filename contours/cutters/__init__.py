"""Which of a shop's shaper cutters make a pair, and how far each may be reground."""
