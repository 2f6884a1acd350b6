name: test
on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
permissions:
  contents: read
jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v6
      - run: rustup update stable --no-self-update
      - run: cargo test --release --locked

  release:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: test
    runs-on: ubuntu-latest
    # Debian 12, so that the Linux program needs no newer glibc than 2.36.
    container: rust:bookworm
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v6
      - run: release/package
      - run: test -f "dist/nencho-${GITHUB_REF_NAME#v}-windows-x86_64.zip"
      - run: release/try
      - uses: softprops/action-gh-release@v3
        with:
          files: dist/*
          fail_on_unmatched_files: true
