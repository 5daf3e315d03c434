# Publishes the site on GitHub Pages. In the repository's settings, choose "GitHub Actions" as the source.
name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency: pages

jobs:
  build:
    runs-on: ubuntu-latest
    env:
      TAKTLINE_BENCHMARKS: ${{ github.workspace }}/target/benchmarks
    steps:
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
        with:
          path: |
            ~/.cache/taktline
            ~/.cargo/registry
            target
          key: site-${{ hashFiles('Cargo.lock', 'scripts/lib/tools.sh', 'scripts/fetch-benchmarks') }}
      - run: scripts/fetch-benchmarks
      - run: scripts/build
      - uses: actions/upload-pages-artifact@v3
        with:
          path: dist

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4
