"""The parts that all sections share: the `Section` class, the calculation, fields and clocks."""
