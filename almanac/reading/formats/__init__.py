"""Each format of a table, cut into lines of cells. `detection` tells which format a file has."""
