# Accepts a word in which no letter follows itself.
input: "ababba"
blank: "."
start state: first
synonyms:
  saw a: { R: after a }
  saw b: { R: after b }
  accept: { R: accepted }
  reject: { write: "!", R: rejected }
table:
  first: { a: saw a, b: saw b, ".": accept }
  after a: { a: reject, b: saw b, ".": accept }
  after b: { a: saw a, b: reject, ".": accept }
  accepted:
  rejected:
