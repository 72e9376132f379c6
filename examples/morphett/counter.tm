; Counts in binary, for ever.

0 1 0 l 0
0 * 1 r home

home _ _ l 0
home * * r home
