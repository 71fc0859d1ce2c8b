# For conda and Binder. Binder reads the version of Python only in the form python=X.
name: fpcore
channels:
  - conda-forge
dependencies:
  - python=3.11
  - make
  - pip
  - ipykernel>=6.29
  - ipython>=8.18
  - ipywidgets>=8.1
  - joblib>=1.4
  - jupyter>=1.1
  - jupyter_client>=8.6
  - jupyter_core>=5.7
  - jupyter_server>=2.14
  - jupyterlab>=4.2
  - jupytext>=1.16
  - matplotlib>=3.9
  - nbformat>=5.10
  - numpy>=2.0
  - papermill>=2.6
  - pillow>=10.0
  - pylatexenc>=2.10,<3
  - scipy>=1.13
  - sympy>=1.12
  - threadpoolctl>=3.5
  - tornado>=6.4
  - tqdm>=4.66
  - traitlets>=5.14
  - voila>=0.5.8
  - pip:
      - -e .[dev,book]
