name: Nightly fuzzing

on:
  schedule:
    - cron: "17 3 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  guided:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    strategy:
      fail-fast: false
      matrix:
        part: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
      # A cache entry never changes, so each run saves its own and starts from the newest.
      - uses: actions/cache/restore@v4
        with:
          path: fuzz/corpus
          key: corpus-${{ matrix.part }}-${{ github.run_id }}
          restore-keys: corpus-${{ matrix.part }}-
      - run: fuzz/nightly 300 ${{ matrix.part }}/${{ strategy.job-total }}
      - uses: actions/cache/save@v4
        if: ${{ !cancelled() }}
        with:
          path: fuzz/corpus
          key: corpus-${{ matrix.part }}-${{ github.run_id }}
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: artifacts-${{ matrix.part }}
          path: fuzz/artifacts

  sanitized:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - run: fuzz/nightly 300 sanitized
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: artifacts-sanitized
          path: fuzz/artifacts

  seeded:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        part: [1, 2]
    steps:
      - uses: actions/checkout@v4
      - run: cargo build --locked --release
      - run: >-
          target/release/hooncheck fuzz --time 20m --seed ${{ github.run_number }}
          --shard ${{ matrix.part }}/${{ strategy.job-total }}
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: findings-${{ matrix.part }}
          path: findings
