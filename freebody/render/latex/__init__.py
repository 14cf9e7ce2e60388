"""Documents as LaTeX source, and compiling it with pdflatex."""
