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
      - uses: actions/checkout@v7
      - uses: denoland/setup-deno@v2
        with:
          deno-version: v2.x
      - run: sudo apt-get update && sudo apt-get install -y tmux xxd bsdextrautils zsh fish
      - run: deno check mod.ts cli.ts
      - run: deno task test
      - run: npm ci --ignore-scripts && node scripts/release.mjs --stage "$RUNNER_TEMP/staged"
      - run: deno publish --dry-run
        working-directory: ${{ runner.temp }}/staged

  npm:
    name: The npm adapters, the built package and every runtime
    runs-on: ubuntu-latest
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v7
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run

  systems:
    name: The README's commands, with ${{ matrix.tool }} on ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
        tool: [Deno, npm]
        include:
          - tool: Deno
            start: deno run cli.ts
            test: deno task test
          - tool: npm
            start: npm start --silent --
            test: npm test
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - if: matrix.tool == 'Deno'
        uses: denoland/setup-deno@v2
        with:
          deno-version: v2.x
      - if: matrix.tool == 'npm'
        uses: actions/setup-node@v7
        with:
          node-version: 20
      - if: runner.os == 'macOS'
        run: brew install tmux fish coreutils
      - run: test "$(${{ matrix.start }} encode -i plum)" = cGx1bQ==
        shell: bash
      - run: ${{ matrix.test }}

  publish:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [jsr, npm, systems]
    runs-on: ubuntu-latest
    concurrency: publish
    permissions:
      contents: read
      # Both registries trust this workflow through OIDC, so it holds no token.
      id-token: write
    steps:
      - uses: actions/checkout@v7
      - uses: denoland/setup-deno@v2
        with:
          deno-version: v2.x
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      # Trusted publishing needs 11.5.1 or later.
      - run: npm install --global 'npm@^11.5.1'
      - run: npm ci
      - run: node scripts/release.mjs
