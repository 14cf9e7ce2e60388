"""What a course's conventions mean for one problem: its signs and its letters."""
