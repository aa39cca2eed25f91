"""Step 3. Run the notebooks, and settle each result or leave it to the instructor."""
