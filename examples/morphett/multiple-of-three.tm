; Is this binary number a multiple of three?
; The state is the remainder so far.
; $INITIAL_TAPE: 1001011

0 0 _ r 0
0 1 _ r 1
1 0 _ r 2
1 1 _ r 0
2 0 _ r 1
2 1 _ r 2

0 _ Y * halt-accept
* _ N * halt-reject ; in any other state
