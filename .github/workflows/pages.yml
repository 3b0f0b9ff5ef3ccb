name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency:
  group: pages

jobs:
  publish:
    runs-on: ubuntu-latest
    # The tests take their browser and their compilers from Debian.
    container: debian:12
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - run: apt-get update && apt-get install --yes ca-certificates curl git make
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
        with:
          path: ~/.cache/lcd-explorer
          key: tools-${{ hashFiles('scripts/setup.sh', 'Cargo.lock') }}
      # It also builds dist/, so what is published is what was tested.
      - run: make test
      - uses: actions/upload-pages-artifact@v3
        with:
          path: dist
      - id: deploy
        uses: actions/deploy-pages@v4
