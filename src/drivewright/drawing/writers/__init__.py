"""A thin writer per format."""
