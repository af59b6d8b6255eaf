"""What the tests share: configs, Skyfield's sky, and a reader of the printed page."""
