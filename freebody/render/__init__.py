"""Documents as Typst, LaTeX, HTML and PDF."""
