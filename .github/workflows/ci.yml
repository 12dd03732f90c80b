name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-latest
    # .ci/run names Debian 12's packages, and the formatters' output depends on their versions.
    container: debian:12
    timeout-minutes: 30
    steps:
      - name: Install the JDK, Maven and Git
        run: |
          apt-get update -qq
          apt-get install -qq --no-install-recommends \
            bzip2 ca-certificates fonts-dejavu-core git maven openjdk-17-jdk python3-skimage
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
        env:
          DEBIAN_FRONTEND: noninteractive
      - uses: actions/checkout@v4
        with:
          # The API is compared with the released commit.
          fetch-depth: 0
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: .ci/run
