//! Why a machine never halts.

use std::fmt;

use dashu_int::UBig;

#[derive(Clone, Debug)]
pub struct Proof {
    /// The step from which it is known to hold.
    pub since: UBig,
    pub verdict: Verdict,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// `shift` is in cells to the right.
    Cycle {
        period: u64,
        shift: i64,
    },
    EndlessRule,
    NoHalt,
    /// Of a machine with choice.
    EndlessBranch,
    /// A cycle on the plane or on several tapes, in which a head moves on.
    Drift {
        period: u64,
        right: i64,
        down: i64,
        /// The first whose head does, counted from 1, if there are several.
        tape: Option<u8>,
    },
    /// A cycle that leaves more on the stack each time.
    GrowingStack {
        period: u64,
    },
    /// `width` cells on each side of the head, each with the last `history` rules that wrote it.
    NGrams {
        width: u8,
        history: u8,
        windows: usize,
    },
    /// Words of `length` cells, which are counted up to `many`.
    WordLists {
        length: u8,
        repeat_limit: u8,
        shapes: usize,
    },
}

impl fmt::Display for Verdict {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Cycle { period, shift: 0 } => {
                write!(formatter, "it repeats every {}, in the same place", steps(period))
            }
            Self::Cycle { period, shift } => {
                let way = further(shift, ["left", "right"]);
                write!(formatter, "it repeats every {}, {way}", steps(period))
            }
            Self::EndlessRule => formatter.write_str(
                "it keeps returning to one pattern of runs, and none of them ever gets shorter",
            ),
            Self::EndlessBranch => {
                formatter.write_str("no branch accepts, and this one goes round a loop")
            }
            Self::NoHalt => formatter.write_str(
                "every state that it can reach has a rule for every symbol, and none of them halts",
            ),
            Self::Drift { period, right, down, tape } => {
                let ways = [(right, ["left", "right"]), (down, ["up", "down"])];
                let ways = ways.into_iter().filter(|&(cells, _)| cells != 0);
                let ways: Vec<_> = ways.map(|(cells, names)| further(cells, names)).collect();
                write!(formatter, "it repeats every {}, {}", steps(period), ways.join(" and "))?;
                tape.map_or(Ok(()), |tape| write!(formatter, " on tape {tape}"))
            }
            Self::GrowingStack { period } => {
                write!(
                    formatter,
                    "it repeats every {}, with more on the stack each time",
                    steps(period)
                )
            }
            Self::NGrams { width, history, windows } => {
                let (cells, patterns) = (2 * width + 1, one_of(windows, "pattern"));
                write!(formatter, "the {cells} cells around its head")?;
                if history > 0 {
                    write!(formatter, ", each with the last {history} rules that wrote it,")?;
                }
                write!(formatter, " always form {patterns} makes it halt")
            }
            Self::WordLists { length, repeat_limit, shapes } => write!(
                formatter,
                "read in words of {}, with {repeat_limit} or more repeats of a word taken as alike, its tape always has {} makes it halt",
                cells(length.into()),
                one_of(shapes, "shape")
            ),
        }
    }
}

fn steps(count: u64) -> String {
    if count == 1 { "step".into() } else { format!("{count} steps") }
}

fn cells(count: u64) -> String {
    format!("{count} cell{}", if count == 1 { "" } else { "s" })
}

fn further(shift: i64, [back, on]: [&str; 2]) -> String {
    format!("{} further {}", cells(shift.unsigned_abs()), if shift < 0 { back } else { on })
}

fn one_of(count: usize, noun: &str) -> String {
    match count {
        1 => format!("the same {noun}, which never"),
        _ => format!("one of {count} {noun}s, and none of them"),
    }
}
