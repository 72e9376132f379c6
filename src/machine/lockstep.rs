//! The stepping loops for a machine that uses a [`Matcher`]. Each step acts on all of its tapes at
//! once.

use super::{
    cell::{BLANK, Cell},
    matcher::{Matcher, Written},
    tape::{Line, Overflow, Surface, Tape},
};
use crate::{limits, program::StateId};

/// A borrowed view of a configuration, in the form that the loops for several tapes need.
pub struct Lockstep<'a> {
    matcher: &'a Matcher,
    state: &'a mut StateId,
    lines: Vec<&'a mut Line>,
    variables: &'a mut [Cell],
}

/// How many steps the general loop takes on a two-tape machine before the faster two-tape loop is
/// tried again.
const GENERAL_LOOP_STEPS: u32 = 64;

impl<'a> Lockstep<'a> {
    pub fn new(
        matcher: &'a Matcher,
        state: &'a mut StateId,
        tapes: &'a mut [Tape],
        variables: &'a mut [Cell],
    ) -> Self {
        let lines = tapes.iter_mut().filter_map(|tape| Some(tape.line_mut()?.near_mut())).collect();
        Self { matcher, state, lines, variables }
    }

    /// Takes up to `budget` steps, each by the first rule that matches, and stops before any rule
    /// that is flagged in `guarded`. Returns the number of steps, and the index of the rule that
    /// passed the memory limit, if one did.
    pub fn run(&mut self, budget: u32, guarded: &[bool]) -> (u32, Option<usize>) {
        let (mut fired, mut until) = (0, budget);
        if let [first, second] = &mut self.lines[..] {
            fired = two_tapes(self.matcher, self.state, [first, second], budget, guarded);
            until = budget.min(fired + GENERAL_LOOP_STEPS);
        }
        while fired < until {
            let Some(entry) = self.first_match() else { break };
            let rule = self.matcher.entries.as_slice()[entry].rule;
            if is_guarded(guarded, rule) {
                break;
            }
            if self.fire(entry).is_err() {
                return (fired, Some(rule));
            }
            fired += 1;
        }
        (fired, None)
    }

    #[inline(always)]
    fn first_match(&self) -> Option<usize> {
        let (Matcher { tapes, width, .. }, lines) = (self.matcher, self.lines.as_slice());
        let (groups, masks) = (self.matcher.groups.as_slice(), self.matcher.masks.as_slice());
        let mut group = *self.state;
        loop {
            let (mut mask, mut tape) = (u64::MAX, 0);
            while tape < lines.len() {
                mask &= masks[(group * tapes + tape) * width + usize::from(lines[tape].read())];
                tape += 1;
            }
            if mask != 0 {
                return Some(groups[group].first_entry + mask.trailing_zeros() as usize);
            }
            group = groups[group].next?;
        }
    }

    /// Fires the matcher's entry with this index, which must match the current configuration.
    #[inline(always)]
    pub fn fire(&mut self, entry: usize) -> Result<(), Overflow> {
        let lines = self.lines.as_mut_slice();
        let mut tape = 0;
        while tape < lines.len() {
            let (cell, shift) = self.matcher.apply(entry, tape, lines[tape].read(), self.variables);
            let line = &mut *lines[tape];
            match line.index_of(line.head) {
                Some(index) => line.cells.as_mut_slice()[index] = cell,
                None if cell == BLANK => {}
                None => write_beyond(lines, tape, cell)?,
            }
            lines[tape].head += shift;
            tape += 1;
        }
        *self.state = self.matcher.entries.as_slice()[entry].next;
        Ok(())
    }
}

#[inline(always)]
fn is_guarded(guarded: &[bool], rule: usize) -> bool {
    rule < guarded.len() && guarded[rule]
}

/// Writes `cell` outside a tape's buffer, after growing the buffer. All tapes share one memory
/// limit.
#[cold]
fn write_beyond(lines: &mut [&mut Line], tape: usize, cell: Cell) -> Result<(), Overflow> {
    let others = lines.iter().map(|line| line.cells.len()).sum::<usize>() - lines[tape].cells.len();
    let index = lines[tape].grow(limits::TAPE_CELLS.saturating_sub(others))?;
    lines[tape].cells[index] = cell;
    Ok(())
}

/// The fast loop for two tapes, which is the commonest case. It is a separate function so that its
/// variables stay in registers. It stops when a head leaves its buffer, or when none of a state's
/// first 64 rules matches, and the general loop then takes over.
#[inline(never)]
fn two_tapes(
    matcher: &Matcher,
    state: &mut StateId,
    [first, second]: [&mut Line; 2],
    budget: u32,
    guarded: &[bool],
) -> u32 {
    let (Some(mut i), Some(mut j)) = (first.index_of(first.head), second.index_of(second.head))
    else {
        return 0;
    };
    let (groups, masks, width) = (&matcher.groups[..], &matcher.masks[..], matcher.width);
    let (entries, effects) = (&matcher.entries[..], matcher.effects.as_chunks::<2>().0);
    let (upper, lower) = (&mut first.cells[..], &mut second.cells[..]);
    let (mut current, mut left) = (*state, budget);
    while left > 0 && i < upper.len() && j < lower.len() {
        let row = 2 * current * width;
        let mask = masks[row + usize::from(upper[i])] & masks[row + width + usize::from(lower[j])];
        let entry = groups[current].first_entry + mask.trailing_zeros() as usize;
        if mask == 0 || is_guarded(guarded, entries[entry].rule) {
            break;
        }
        let [on_upper, on_lower] = &effects[entry];
        if let Written::Cell(cell) = on_upper.write {
            upper[i] = cell;
        }
        if let Written::Cell(cell) = on_lower.write {
            lower[j] = cell;
        }
        i = i.wrapping_add_signed(on_upper.shift.into());
        j = j.wrapping_add_signed(on_lower.shift.into());
        current = entries[entry].next;
        left -= 1;
    }
    *state = current;
    first.head = first.start + i as isize as i64;
    second.head = second.start + j as isize as i64;
    budget - left
}
