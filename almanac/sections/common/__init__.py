"""What the sections share: their calculation, their columns, and the parts of their pages."""
