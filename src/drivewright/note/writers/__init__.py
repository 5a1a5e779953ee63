"""One writer per file format. Each reads only the document model."""
