#!/usr/bin/env bash
# Usage: fuzz/run.sh [SECONDS [NAME...]]
# Fuzzes each language's parser, the link decoder (link), the reader of test tables (table) and
# whole runs (run), for SECONDS each. With names, it fuzzes only those targets. It needs nightly
# Rust and `cargo install cargo-fuzz`.
set -uo pipefail
cd "$(dirname "$0")/.."
seconds=${1:-300}
names=("${@:2}")
[ $# -gt 1 ] || names=($(basename -s .md docs/languages/*) link table run)

status=0
for name in "${names[@]}"; do
  corpus=fuzz/corpus/$name
  mkdir -p "$corpus"
  target=$name
  if [ -e "docs/languages/$name.md" ]; then
    target=parse
    cp "examples/$name"/* "$corpus"
  fi
  case $name in
    link) grep -ho '"[vl][0-9a][^"]*"' tests/frozen/links-v*.json | tr -d '"' | split -l 1 - "$corpus/frozen-" ;;
    morphett)
      echo '{"program": "go \u00e9 b r halt\n", "initialtape": "a", "initialstate": "go", "variant": 2}' >"$corpus/saved"
      printf '#q0 = s\n#F = {h}\n#N = 1\ns a b r h\n' >"$corpus/course"
      ;;
    bbchallenge)
      printf 'id,machine\n1,1RB1LB_1LA---\n# b\nb B1R B1L  A1L ... | 4 6\n1rb 1lb\n1la 1rz\n' >"$corpus/list"
      printf '{|\n! A !! B\n|-\n! 0\n| 1RB || 1LA\n|}\n  0 1\nA 1RB halt\nB0 <b>1 L A</b>\n' >"$corpus/tables"
      ;;
    turingmachine-io)
      printf '%s\n' 'source code: "table: {\n\uD83D\uDC11: {[,a]:\tR}\n}"' 'editor contents: a' >"$corpus/export"
      ;;
    table)
      printf 'input,expect,value,step limit\n"a,b",output,\x270011,1e3\n,accept,,\n' >"$corpus/exported"
      printf 'sep=;\nTitle\nInput 1;Input 2;Output;Result\na;ε;="01";yes\n' >"$corpus/sheet"
      printf 'ab\taccept\nba\tstate q1\t1.0E+06\n' >"$corpus/pasted"
      ;;
    run) cp examples/*/* "$corpus" ;;
  esac
  echo "fuzzing $name"
  # The crate has no unsafe code, so a sanitizer would only slow it down.
  FUZZ_LANGUAGE=$name cargo +nightly fuzz run --sanitizer none --debug-assertions "$target" "$corpus" -- \
    -max_total_time="$seconds" -timeout=20 -max_len=4096 -verbosity=0 -print_funcs=0 -print_final_stats=1 || status=1
done
exit $status
