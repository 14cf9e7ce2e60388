"""Documents as Typst, LaTeX, HTML and question banks."""
