"""Step 2. Find the files that were handed in, read them, and say whose each one is."""
