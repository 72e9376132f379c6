#!/usr/bin/env bash
# Fuzzes each parser, the link decoder and parse-then-run, for the given seconds each.
# Further arguments name the ones to run. Needs nightly Rust and `cargo install cargo-fuzz`.
set -uo pipefail
cd "$(dirname "$0")/.."
seconds=${1:-300}
names=("${@:2}")
[ $# -gt 1 ] || names=(tur tau scriptur turinglang morphett turingmachine-io bbchallenge jflap tms link run)

status=0
for name in "${names[@]}"; do
  corpus=fuzz/corpus/$name
  mkdir -p "$corpus"
  target=$name
  case $name in
    link) grep -ho '"[vl][0-9a][^"]*"' tests/frozen/links-v*.json | tr -d '"' | split -l 1 - "$corpus/frozen-" ;;
    morphett)
      echo '{"program": "go \u00e9 b r halt\n", "initialtape": "a", "initialstate": "go", "variant": 2}' >"$corpus/saved"
      cp examples/morphett/* "$corpus" && target=parse
      ;;
    run) cp examples/*/* "$corpus" ;;
    *) cp "examples/$name"/* "$corpus" && target=parse ;;
  esac
  echo "fuzzing $name"
  # The crate has no unsafe code, so a sanitizer would only slow it down.
  FUZZ_LANGUAGE=$name cargo +nightly fuzz run --sanitizer none --debug-assertions "$target" "$corpus" -- \
    -max_total_time="$seconds" -timeout=20 -max_len=4096 -verbosity=0 -print_final_stats=1 || status=1
done
exit $status
