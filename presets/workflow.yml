# Proves on every push that the published numbers recompute.
# Set the repository variable NENCHO_GIT_URL to the address of nencho's repository.
name: nencho
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - id: cache
        uses: actions/cache@v4
        with:
          path: ~/.cargo/bin/nencho
          key: nencho-1 # raise the number to upgrade
      - if: steps.cache.outputs.cache-hit != 'true'
        run: cargo install nencho --git "$NENCHO_GIT_URL" --locked --no-default-features
        env:
          NENCHO_GIT_URL: ${{ vars.NENCHO_GIT_URL }}
      - run: nencho check --strict
        working-directory: "{folder}"
