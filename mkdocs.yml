site_name: spectralgap
strict: true
use_directory_urls: false # so that the site also opens from a folder
hooks: [docs/site/pages.py]

# Paths are those of the repository, so that a link works here and in plain Markdown.
nav:
  - Start: README.md
  - Rebuild the paper:
      - Installation: docs/installation.md
      - The workflow: docs/workflow.md
      - Configuration: config/README.md
      - On a cluster: docs/cluster.md
      - Your own method: docs/own-method.md
  - Study your network:
      - Links: docs/links.md
      - Nodes: docs/own-networks.md
      - Dynamics: docs/dynamics.md
      - Files: docs/files.md
      - In Python: docs/python.md
  - Check our work:
      - Results: docs/results.md
      - Verifying them: docs/verdicts.md
      - The published values: resources/README.md
      - Methods: docs/methods.md
      - Speed: docs/speed.md
  - Reference:
      - Python: reference/python.md
      - Commands: reference/commands.md
  - Change the code:
      - Architecture: docs/architecture.md
      - Contributing: CONTRIBUTING.md

extra_css: [docs/site/tables.css]
theme:
  name: readthedocs
  highlightjs: false # it would come from another server

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

markdown_extensions:
  - pymdownx.superfences
  - toc: {permalink: true, toc_depth: 3}

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [workflow/src]
          options:
            docstring_style: numpy
            docstring_section_style: list
            filters: ["!^_"]
            inherited_members: true
            separate_signature: true
            show_bases: false
            show_root_heading: true
            show_root_full_path: false
            show_source: false
