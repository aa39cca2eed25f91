"""Step 1. Give each student a copy with their own numbers, and keep its key."""
