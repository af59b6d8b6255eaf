name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-24.04
    # Debian, whose Chromium is no snap, and whose Pango set the approved pictures.
    container: python:3.11-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run
        env:
          # The reference data is not in the repository.
          WITHOUT_SHARED: "1"

  one-book:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - if: runner.os == 'macOS'
        run: brew install pango
      - if: runner.os == 'Windows'
        run: C:/msys64/usr/bin/bash -lc 'pacman -S --noconfirm mingw-w64-ucrt-x86_64-pango'
      - run: python -m pip install --constraint requirements/run.txt .
      - name: Build a book in every format
        # macOS drops DYLD_ variables as it starts a shell, so they are set inside it.
        run: |
          export DYLD_FALLBACK_LIBRARY_PATH=/opt/homebrew/lib
          export WEASYPRINT_DLL_DIRECTORIES='C:\msys64\ucrt64\bin'
          almanac build configs/andoya.yaml --format pdf,html,csv,json,ics,xlsx
      - uses: actions/upload-artifact@v4
        with:
          name: book-${{ matrix.os }}
          path: output/
