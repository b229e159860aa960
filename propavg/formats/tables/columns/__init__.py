"""What each column of a table holds, going by the flags, the headings and the cells."""
