# For `--sdm conda`. conda-forge may lag behind PyPI, so each range runs from the lowest version that
# pyproject.toml allows to the pin in requirements.txt. A test keeps them so.
channels:
  - conda-forge
dependencies:
  - python=3.11
  - beautifulsoup4>=4.13,<=4.15.0
  - defusedxml>=0.7,<=0.7.1
  - h5py>=3.11,<=3.16.0
  - python-igraph>=0.11.2,<=1.0.0
  - jinja2>=3,<=3.1.6
  - jsonschema>=4.18,<=4.26.0
  - llvmlite>=0.44,<=0.50.0
  - loky>=3.5.6,<=3.7.0
  - markdown-it-py>=3,<=4.4.0
  - matplotlib-base>=3.9,<=3.11.2
  - networkx>=3.4,<=3.6.1
  - numba>=0.61,<=0.68.1
  - numpy>=2.0,<=2.4.6
  - pandas>=2.2.2,<=3.1.2
  - platformdirs>=4,<=4.16.0
  - pyarrow>=20,<=26.0.1
  - python-calamine>=0.3,<=0.11.0
  - pyyaml>=6,<=6.0.5
  - requests>=2.32.2,<=2.34.2
  - scipy>=1.15,<=1.17.1
  - typst-py>=0.14.2,<=0.15.2
  - urllib3>=2.6.3,<=2.8.1
