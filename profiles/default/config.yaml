# Applies to every run. It sets no resources, which would replace a cluster profile's.
keep-going: true  # a network that cannot be downloaded does not stop the other figures
rerun-incomplete: true
scheduler: greedy
