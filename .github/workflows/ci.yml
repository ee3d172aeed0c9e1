name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    container:
      image: debian:12
      # The tests start a Docker engine and make network namespaces. The engine's folder cannot
      # be on the container's own overlay.
      options: --privileged --volume /var/tmp
    steps:
      - run: apt-get update && apt-get install -y curl git maven openjdk-17-jdk-headless
      - uses: actions/checkout@v4
        with:
          # The libraries are compared with a commit in the history.
          fetch-depth: 0
      - name: Fetch the public data that docs/testing.md lists
        env:
          ARCHIVE: ${{ vars.PUBLIC_DATA_URL }}
        run: |
          mkdir -p ../shared/data
          curl -fsSL "${ARCHIVE:?set the repository variable PUBLIC_DATA_URL}" | tar -xz -C ../shared/data
      - run: git config --global --add safe.directory "$PWD" && .ci/run
      - uses: actions/upload-artifact@v4
        with:
          name: coverage
          path: it-tests/target/site/jacoco-aggregate
