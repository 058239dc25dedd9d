# Builds the self-contained extension on each platform. A tag also makes a draft release of the files.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The oldest Linux on offer, since the engine needs a C library as new as its builder's.
          - { platform: linux-x86_64, runner: ubuntu-22.04 }
          - { platform: windows-x86_64, runner: windows-latest }
          - { platform: macos-arm64, runner: macos-latest }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    env:
      OXT: tagboard-${{ matrix.platform }}.oxt
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: python -m pip install .
      - run: tagboard extension build -o "$OXT"
      - run: python tests/smoke.py "$OXT"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: ${{ env.OXT }}
          if-no-files-found: error

  publish:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" *.oxt --draft --generate-notes --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
