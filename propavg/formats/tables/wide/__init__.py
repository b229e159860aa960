"""Wide tables: a row an agent and a column a good, or the other way round."""
