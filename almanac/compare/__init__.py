"""Two editions of some books side by side: what moved, the errata, and the dead events."""
