//! Finds the matching rules by bit masks, for machines with several tapes, variables or
//! nondeterminism.
//!
//! A state's rules are split into groups of 64. For each tape and symbol, a group has a mask of the
//! rules that accept that symbol on that tape. The rules that match are the intersection of one
//! mask per tape. The masks' size grows with tapes × symbols, whereas a dense table would grow with
//! symbols to the power of tapes.

use super::{alphabet::Alphabet, cell::Cell, edge::Edge};
use crate::{
    limits,
    program::{Move, Program, Rule, StateId, SymbolSet, Write},
};

const GROUP_SIZE: usize = u64::BITS as usize;

#[derive(Debug)]
pub struct Matcher {
    pub(super) tapes: usize,
    /// How many masks a group has for each tape, which is one per cell value.
    pub(super) width: usize,
    /// The groups of up to 64 rules. A state's first group has the same index as the state, and all
    /// further groups come after the first ones.
    pub(super) groups: Vec<Group>,
    /// The masks of matching rules, indexed by group, tape and cell value.
    pub(super) masks: Vec<u64>,
    /// The rules of all groups. Each group's rules are together, in order of precedence.
    pub(super) entries: Vec<Entry>,
    /// What each entry writes and how it moves, indexed by entry and tape.
    pub(super) effects: Vec<Effect>,
    edge: Edge,
    /// The largest number of groups that any one state has, which bounds the cost of a step.
    longest_chain: usize,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Group {
    pub first_entry: usize,
    /// The index of the next group of the same state, if that state has more rules.
    pub next: Option<usize>,
}

/// One rule of one state. A rule that applies in every state has an entry for each of them.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub rule: usize,
    pub next: StateId,
    rank: Option<u32>,
    stores: Option<u16>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Effect {
    pub write: Written,
    pub shift: i8,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Written {
    Cell(Cell),
    Same,
    Variable(u16),
}

impl Matcher {
    /// Whether `program` uses something that a dense table cannot express: several tapes,
    /// nondeterminism or variables.
    pub fn is_needed_by(program: &Program) -> bool {
        program.tape_count() > 1 || program.has_choice() || matches!(program.variables(), [_, ..])
    }

    /// Returns `None` if the matcher would have more entries than the limit on tables allows.
    pub fn new(program: &Program, alphabet: &Alphabet) -> Option<Self> {
        let (own, shared) = program.rules_by_state();
        let (tapes, width) = (program.tape_count(), alphabet.width());
        let rules_of = |state: StateId| match program.states[state].halts {
            true => [&[][..], &[]],
            false => [&own[state][..], &shared],
        };
        let mut size = 0usize;
        for state in 0..own.len() {
            let rules = rules_of(state).iter().map(|rules| rules.len()).sum::<usize>();
            let per_tape =
                rules.div_ceil(GROUP_SIZE).max(1).saturating_mul(width).saturating_add(rules);
            size = size.saturating_add(per_tape.saturating_mul(tapes));
        }
        (size <= limits::TABLE_ENTRIES).then_some(())?;
        let mut matcher = Self {
            tapes,
            width,
            groups: vec![Group::default(); own.len()],
            masks: vec![0; own.len() * tapes * width],
            entries: Vec::new(),
            effects: Vec::new(),
            edge: alphabet.edge(),
            longest_chain: 1,
        };
        for state in 0..own.len() {
            matcher.add_state(program, alphabet, state, &rules_of(state).concat());
        }
        Some(matcher)
    }

    fn add_state(
        &mut self,
        program: &Program,
        alphabet: &Alphabet,
        state: StateId,
        rules: &[usize],
    ) {
        let mut group = state;
        for (chained, members) in rules.chunks(GROUP_SIZE).enumerate() {
            if chained > 0 {
                self.groups[group].next = Some(self.groups.len());
                group = self.groups.len();
                self.groups.push(Group::default());
                self.masks.resize(self.groups.len() * self.tapes * self.width, 0);
                self.longest_chain = self.longest_chain.max(chained + 1);
            }
            self.groups[group].first_entry = self.entries.len();
            for (bit, &index) in members.iter().enumerate() {
                let rule = &program.rules[index];
                self.entries.push(Entry::new(index, rule, state));
                for (tape, (read, write, movement)) in rule.tapes().enumerate() {
                    self.effects.push(Effect::new(alphabet, write, movement));
                    let row = (group * self.tapes + tape) * self.width;
                    flag(&mut self.masks[row..][..self.width], 1 << bit, read, alphabet);
                }
            }
        }
    }

    /// Estimates the most that one step of this machine costs, in steps of a one-tape machine.
    pub fn step_work(&self) -> u32 {
        (self.tapes * (1 + self.longest_chain)) as u32
    }

    pub fn edge(&self) -> Edge {
        self.edge
    }

    #[inline(always)]
    pub fn entry(&self, entry: usize) -> Entry {
        self.entries.as_slice()[entry]
    }

    /// Returns the indices of the entries that could fire in `state`: the first that matches, and
    /// any later matches of the same rank. `read` gives the cell under each tape's head.
    pub fn choices(
        &self,
        state: StateId,
        read: impl Fn(usize) -> Cell,
    ) -> impl Iterator<Item = usize> {
        let (mut next_group, mut first_entry, mut mask) = (Some(state), 0, 0u64);
        let mut winning_rank = None;
        std::iter::from_fn(move || {
            while mask == 0 {
                let group = next_group?;
                Group { first_entry, next: next_group } = self.groups[group];
                mask = u64::MAX;
                for tape in 0..self.tapes {
                    let row = (group * self.tapes + tape) * self.width;
                    mask &= self.masks[row + usize::from(read(tape))];
                }
            }
            let entry = first_entry + mask.trailing_zeros() as usize;
            mask &= mask - 1;
            let rank = self.entries[entry].rank;
            let winner = winning_rank.replace(rank);
            winner.is_none_or(|winner| rank.is_some() && rank == winner).then_some(entry)
        })
    }

    /// Returns the cell that `entry` writes over `read` on one tape, and how many cells the head
    /// then moves right. If the entry stores the symbol read, `variables` is updated.
    #[inline(always)]
    pub fn apply(
        &self,
        entry: usize,
        tape: usize,
        read: Cell,
        variables: &mut [Cell],
    ) -> (Cell, i64) {
        if let Some(variable) = self.entries.as_slice()[entry].stores {
            variables[usize::from(variable)] = self.edge.unmark(read);
        }
        let Effect { write, shift } = self.effects.as_slice()[entry * self.tapes + tape];
        let cell = match write {
            Written::Cell(cell) => cell,
            Written::Same => read,
            Written::Variable(variable) => variables[usize::from(variable)],
        };
        let cell = if self.edge.is_at(read) { self.edge.mark(cell) } else { cell };
        (cell, self.edge.confine(read, shift.into()))
    }
}

impl Entry {
    fn new(index: usize, rule: &Rule, state: StateId) -> Self {
        Self {
            rule: index,
            next: rule.next.unwrap_or(state),
            rank: rule.rank,
            stores: rule.stores.map(|variable| variable as u16),
        }
    }
}

impl Effect {
    /// The languages that need a matcher move at most one cell, and have no stack operations or
    /// translations.
    fn new(alphabet: &Alphabet, write: &Write, movement: Move) -> Self {
        let write = match *write {
            Write::Symbol(symbol) => Written::Cell(alphabet.cell(symbol)),
            Write::Variable(variable) => Written::Variable(variable as u16),
            _ => Written::Same,
        };
        Self { write, shift: i8::from(movement == Move::RIGHT) - i8::from(movement == Move::LEFT) }
    }
}

/// Sets `bit` in the masks of the cells that hold a symbol of `read`.
fn flag(masks: &mut [u64], bit: u64, read: &SymbolSet, alphabet: &Alphabet) {
    if read.negated {
        masks.iter_mut().for_each(|mask| *mask |= bit);
    }
    let edge = alphabet.edge();
    for cell in alphabet.cells_within(&read.ranges) {
        for cell in [cell, if edge.exists() { edge.mark(cell) } else { cell }] {
            let mask = &mut masks[usize::from(cell)];
            *mask = if read.negated { *mask & !bit } else { *mask | bit };
        }
    }
}
