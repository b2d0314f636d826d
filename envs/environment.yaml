# For `--sdm conda`. A test keeps these versions equal to those in requirements.txt.
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - pip
  - defusedxml=0.7.1
  - h5py=3.16.0
  - python-igraph=1.0.0
  - jinja2=3.1.6
  - joblib=1.6.0
  - jsonschema=4.26.0
  - llvmlite=0.50.0
  - markdown-it-py=4.4.0
  - matplotlib-base=3.11.2
  - networkx=3.6.1
  - numba=0.68.1
  - numpy=2.4.6
  - pandas=3.1.2
  - platformdirs=4.16.0
  - pyarrow=26.0.1
  - pyyaml=6.0.5
  - requests=2.34.2
  - scipy=1.17.1
  - urllib3=2.8.1
  - pip:
      - python-calamine==0.11.0
      - typst==0.15.2
