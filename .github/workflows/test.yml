name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        # Ubuntu 24.04 blocks bubblewrap by default.
        os: [ubuntu-22.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    env:
      PYTHONUTF8: "1"
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          # The last is the default; .ci/run finds the other on the path.
          python-version: |
            3.15
            3.11
          cache: pip
          cache-dependency-path: pins.txt
      - if: runner.os == 'Linux'
        run: .ci/run
      # The sandbox needs Linux, so its tests are skipped here.
      - if: runner.os != 'Linux'
        run: python run.py test
