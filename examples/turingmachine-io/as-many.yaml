# Are there as many a's as b's? Cross them off in pairs.
input: "abbbaa"
blank: " "
start state: pick
table:
  pick:
    x: R
    a: { write: x, R: need b }
    b: { write: x, R: need a }
    " ": { write: Y, R: equal }
  need a:
    [b, x]: R
    a: { write: x, L: rewind }
    " ": { write: N, R: unequal }
  need b:
    [a, x]: R
    b: { write: x, L: rewind }
    " ": { write: N, R: unequal }
  rewind:
    [a, b, x]: L
    " ": { R: pick }
  equal:
  unequal:
