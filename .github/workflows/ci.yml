name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  jsr:
    name: Deno, with the real JSR packages
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: v2.x
      - run: sudo apt-get update && sudo apt-get install -y tmux xxd bsdextrautils zsh fish
      - run: deno check mod.ts cli.ts
      - run: deno task test
      - run: deno publish --dry-run

  npm:
    name: The npm adapters, the built package and every runtime
    runs-on: ubuntu-latest
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run

  publish:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [jsr, npm]
    runs-on: ubuntu-latest
    concurrency: publish
    permissions:
      contents: read
      # Both registries trust this workflow through OIDC, so it holds no token.
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: v2.x
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      # Trusted publishing needs 11.5.1 or later.
      - run: npm install --global 'npm@^11.5.1'
      - run: npm ci
      - run: node scripts/release.mjs
