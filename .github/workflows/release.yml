# Builds the archives. For a tag such as v0.1.0, it also puts them in a draft release.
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
      matrix:
        include:
          - { runner: ubuntu-latest, parts: linux windows site npm }
          - { runner: macos-latest, parts: macos }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: rustup update stable && rustup default stable
      - run: cargo xtask dist ${{ matrix.parts }}
      - name: Run the program for this machine
        run: |
          case "$RUNNER_OS" in
            macOS) system=macos-arm64 ;;
            *) system=linux-x86_64 ;;
          esac
          tar -xzf target/dist/seatcast-*-"$system".tar.gz -C "$RUNNER_TEMP" --strip-components=1
          cd "$RUNNER_TEMP"
          ./seatcast import "$GITHUB_WORKSPACE/crates/cli/tests/cli/samples/logins.csv" \
            --timezone Europe/London --out feed.json
          ./seatcast publish www --feed feed.json
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.runner }}
          path: target/dist
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      - run: sha256sum --check ./*.sha256
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes ./*
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
