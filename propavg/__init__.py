"""Fair division of indivisible goods, with a PROPavg guarantee."""
