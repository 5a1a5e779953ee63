"""The calculation note: one document model, with a thin writer per format."""
