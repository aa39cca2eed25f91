"""Height traces from a profilometer. ``profile`` holds the reader; the rest serve it."""
