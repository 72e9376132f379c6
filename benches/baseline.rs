//! The baseline of the benchmarks, whose running time is their unit "B". It runs the 5-state busy
//! beaver with a plain table loop over a byte array. native.rs and proofs.rs include this file, and
//! run.js compiles it to wasm on its own.

use std::hint::black_box;

const HALT: u8 = 5;

/// The symbol to write, the move and the next state, indexed by 2 × state + symbol read.
const TABLE: [(u8, i8, u8); 10] = [
    (1, 1, 1),
    (1, -1, 2),
    (1, 1, 2),
    (1, 1, 1),
    (1, 1, 3),
    (0, -1, 4),
    (1, -1, 0),
    (1, -1, 3),
    (1, 1, HALT),
    (0, -1, 0),
];

/// Runs the 5-state busy beaver until it halts, and returns the number of steps.
#[cfg_attr(target_arch = "wasm32", unsafe(no_mangle))]
pub extern "C" fn baseline() -> u32 {
    let table = black_box(TABLE);
    let mut tape = vec![0u8; 1 << 15];
    let (mut head, mut state, mut steps) = (tape.len() / 2, 0, 0);
    while state != HALT {
        let (write, shift, next) = table[usize::from(state) * 2 + usize::from(tape[head])];
        tape[head] = write;
        head = head.wrapping_add_signed(shift.into());
        state = next;
        steps += 1;
    }
    steps
}
