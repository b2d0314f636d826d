"""This paper's science: experiments, tables, claims and the published curves."""
