"""From typed answers and a built folder to marks and reports."""
