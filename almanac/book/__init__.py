"""What every section is made of: its contract, the calculation, fields, rows and clocks."""
