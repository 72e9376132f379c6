; Blots out whatever stands in brackets.
; $INITIAL_TAPE: key(1234)door(blue)

0 ( * r hide !  ; the ! pauses here
0 _ * * halt
0 * * r 0

hide ) * r 0
hide _ * * halt
hide * # r hide
