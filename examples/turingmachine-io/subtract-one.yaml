# Subtracts one from a positive binary number.
input: "101000"
blank: " "
start state: to end
table:
  to end:
    [0, 1]: R
    " ": { L: borrow }
  borrow:
    0: { write: 1, L }
    1: { write: 0, L: done }
  done:
