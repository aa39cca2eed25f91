"""Files as people and instruments save them: ``tables`` of any kind, and height ``traces``."""
