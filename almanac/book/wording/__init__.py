"""Words, figures and the names of clocks, as a page prints them."""
