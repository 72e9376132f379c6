; Doubles a row of ones.
; $INITIAL_TAPE: 111

0 1 x l add     ; tick one off...
0 _ _ l restore
0 * * r 0

add _ x r 0     ; ...and add one on the left
add * * l add

restore x 1 l restore
restore _ _ r halt
