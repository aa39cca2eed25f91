"""Step 4. Write the marks, the gradebook, the feedback and the report."""
