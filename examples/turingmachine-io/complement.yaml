# Writes the other strand of a piece of DNA.
input: GATTACA
blank: " "
start state: pair
table:
  pair:
    A: { write: T, R }
    T: { write: A, R }
    C: { write: G, R }
    G: { write: C, R }
