# Each job runs one step of .ci/run, so `.ci/run STEP` repeats a failure on your own computer.
# The step `corpus` is left out, because its files are not in this repository.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    name: ${{ matrix.step }}
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        step: [format, tests, examples, fonts, lints, cortex-m0, released, new-user, minimum-rust]
    steps:
      - uses: actions/checkout@v4
        with:
          # The step `released` unpacks earlier commits.
          fetch-depth: 0
      - run: .ci/run ${{ matrix.step }}
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: golden-failures-${{ matrix.step }}
          if-no-files-found: ignore
          path: |
            **/*.actual.png
            **/*.diff.png

  debian:
    name: ${{ matrix.step }}
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        step: [page, boards]
    # These need Debian's packages chromium and rustc-web, which Ubuntu does not have.
    container: rust:1-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run ${{ matrix.step }}
