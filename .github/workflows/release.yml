# Makes a release with its zips when a tag such as 1.2.0 is pushed.
name: Release

on:
  push:
    tags: ["[0-9]+.[0-9]+.[0-9]+"]

permissions:
  contents: write

jobs:
  release:
    runs-on: ubuntu-latest
    env:
      TAG: ${{ github.ref_name }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: make .venv/light-install
      - name: Check that the tag is the version, which is how circup finds the zips
        run: test "$(.venv/bin/lightdial --version)" = "Lightdial $TAG"
      - run: .venv/bin/lightdial bundle
      # Each zip is named, so that there is no release if one is missing.
      - name: Publish
        env:
          GH_TOKEN: ${{ github.token }}
        run: >-
          gh release create "$TAG" --verify-tag --title "Lightdial $TAG" --generate-notes
          dist/lightdial-"$TAG"-{pico,pico-w,m0}.zip dist/lightdial-{py,10.x-mpy}-"$TAG".zip
