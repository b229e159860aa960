"""Long tables: a row for each agent and good."""
