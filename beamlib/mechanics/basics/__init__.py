"""What every model shares: its kinds of number, checks on arguments, errors and display."""
