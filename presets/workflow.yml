# Proves on every push that the published numbers recompute, with the nencho that wrote this file.
# It needs one setting: the repository variable NENCHO_GIT_URL, the address of nencho's repository.
name: nencho
on: [push, pull_request]
permissions:
  contents: read
env:
  NENCHO_VERSION: "{version}"
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - name: Install nencho
        shell: bash
        env:
          NENCHO_GIT_URL: ${{ vars.NENCHO_GIT_URL }}
        run: |
          : "${NENCHO_GIT_URL:?set this repository variable under Settings, Secrets and variables, Actions}"
          cd "$RUNNER_TEMP"
          release="${NENCHO_GIT_URL%.git}/releases/download/v$NENCHO_VERSION"
          package="nencho-$NENCHO_VERSION-linux-x86_64"
          if curl -fsSLO "$release/$package.tar.gz"; then
            curl -fsSL "$release/SHA256SUMS" | grep "$package" | sha256sum --check
            tar xzf "$package.tar.gz"
            echo "$PWD/$package" >>"$GITHUB_PATH"
          else
            cargo install nencho --git "$NENCHO_GIT_URL" --tag "v$NENCHO_VERSION" --locked --no-default-features
          fi
      - run: nencho check --strict
        working-directory: "{folder}"
