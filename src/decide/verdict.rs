//! The reasons why a machine never halts, and their wording for users.

use std::fmt;

use dashu_int::UBig;

/// The result of proving that a machine never halts: the reason, and the step from which it is
/// known.
#[derive(Clone, Debug)]
pub struct Proof {
    /// The step from which the verdict is known to hold.
    pub since: UBig,
    pub verdict: Verdict,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The machine repeats itself every `period` steps, each time `shift` cells further right.
    Cycle { period: u64, shift: i64 },
    /// The accelerator proved a loop in which no run of equal blocks gets shorter.
    EndlessRule,
    /// No state that the machine can reach has a halting or a missing rule.
    NoHalt,
    /// No branch of a nondeterministic machine accepts, and the branch being played loops.
    EndlessBranch,
    /// The machine repeats itself on the plane or on several tapes, and a head shifts each time.
    Drift {
        period: u64,
        right: i64,
        down: i64,
        /// The first tape whose head shifts, counted from 1. This is `None` if the machine has only
        /// one tape.
        tape: Option<u8>,
    },
    /// The machine repeats itself, and leaves more on the stack each time.
    GrowingStack { period: u64 },
    /// The cells around the head always form one of a known number of `windows`, and none of those
    /// leads to a halt. A window has `width` cells on each side of the head, and each cell records
    /// the last `history` rules that wrote it.
    NGrams { width: u8, history: u8, windows: usize },
    /// A closed set of repeated word lists was found. Its words have `length` cells, and their
    /// repeats are counted up to `repeat_limit`.
    WordLists { length: u8, repeat_limit: u8, shapes: usize },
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
                "it keeps returning to the same sequence of repeated patterns on its tape, and no repetition ever gets shorter",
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
                "if its tape is read in words of {}, and {repeat_limit} or more repeats of a word count as the same, the tape always has {} makes it halt",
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
