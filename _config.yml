title: Beams and MEMS Springs
author: the beamlib authors
copyright: "2026"
only_build_toc_files: true
# Without these, the solutions would reach the pages, their sources and the search index.
exclude_patterns: [".*", _build, beamlib, solutions, tests, "chapters/*.ipynb", "**.ipynb_checkpoints"]

execute:
  execute_notebooks: cache
  exclude_patterns: ["exercises/*"]
  timeout: 180
  stderr_output: warn

parse:
  myst_enable_extensions: [colon_fence, dollarmath]

html:
  extra_footer: Text under CC BY 4.0; code under the MIT licence.

sphinx:
  extra_extensions: [sphinx.ext.autodoc, sphinx.ext.napoleon, sphinx-mathjax-offline, beamlib.course.sphinx_extension]
  config:
    language: en
    add_module_names: false
    autodoc_default_options: { members: true, member-order: bysource }
    autodoc_typehints: none
    toc_object_entries: false
    html_static_path: [book/_static]
    html_css_files: [book.css]
    html_js_files: [book.js]
    # Equations count from 1 in each chapter, as they do in JupyterLab.
    math_numfig: false
    myst_heading_anchors: 3
    nb_merge_streams: true
    nb_execution_show_tb: true
    nb_code_prompt_show: "Show the code"
    nb_code_prompt_hide: "Hide the code"
    nb_mime_priority_overrides:
      - [html, application/vnd.jupyter.widget-view+json, null]
