"""The parts of a disc to which an altitude may refer."""

# In semidiameters above the centre.
LIMB_SIGNS = {"centre": 0, "upper": 1, "lower": -1}
