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
}

impl fmt::Display for Verdict {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Cycle { period, shift } => {
                let steps = if period == 1 { "step".into() } else { format!("{period} steps") };
                let (cells, side) =
                    (shift.unsigned_abs(), if shift < 0 { "left" } else { "right" });
                match cells {
                    0 => write!(formatter, "it repeats every {steps}, in the same place"),
                    1 => write!(formatter, "it repeats every {steps}, 1 cell further {side}"),
                    _ => {
                        write!(formatter, "it repeats every {steps}, {cells} cells further {side}")
                    }
                }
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
        }
    }
}
