"""Tools for PDF files, whichever engine made them."""
