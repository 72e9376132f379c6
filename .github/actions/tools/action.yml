name: Tools
description: Node, and a cache for the tools that the scripts install. The runners bring Rust.

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v4
      with:
        node-version: 22
        cache: npm
    - uses: actions/cache@v4
      with:
        path: ~/.cache/turingdeck
        key: tools-${{ runner.os }}-${{ runner.arch }}-${{ hashFiles('wasm-pack.toml') }}
