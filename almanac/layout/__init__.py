"""Tables, drawings, paper and type. It knows no astronomy and no language."""
