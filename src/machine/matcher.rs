//! Rules translated to bit masks, for several tapes, variables and choice.
//!
//! A state's rules come in groups of 64. For each tape and symbol, a group has a mask of its rules
//! that read that symbol there, so those that match are an intersection. The size grows with tapes
//! times symbols, where a dense table would need symbols to the power of tapes.

use super::{alphabet::Alphabet, cell::Cell, edge::Edge};
use crate::{
    limits,
    program::{Move, Program, Rule, StateId, SymbolSet, Write},
};

const GROUP_SIZE: usize = u64::BITS as usize;

#[derive(Debug)]
pub struct Matcher {
    pub(super) tapes: usize,
    /// Masks for each tape of a group.
    pub(super) width: usize,
    /// Each state's first group has the state's index; further ones come after all those.
    pub(super) groups: Vec<Group>,
    /// By group, tape and cell.
    pub(super) masks: Vec<u64>,
    /// Group by group, in order of precedence.
    pub(super) entries: Vec<Entry>,
    /// By entry and tape.
    pub(super) effects: Vec<Effect>,
    edge: Edge,
    /// The most groups that one state has.
    longest_chain: usize,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Group {
    pub first_entry: usize,
    /// The same state's next group.
    pub next: Option<usize>,
}

/// A rule as one state has it.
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
    /// Whether `program` needs more than a dense table can say.
    pub fn is_needed_by(program: &Program) -> bool {
        program.tape_count() > 1 || program.has_choice() || matches!(program.variables(), [_, ..])
    }

    /// `None` if it would pass the limit on a table's entries.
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

    /// What a step may cost, in plain steps.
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

    /// The entries that could fire in `state`, where `read` gives the cell under each tape's head.
    /// They are the first that matches and those that tie with it.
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

    /// What an entry writes over `read` on one tape, and how far right it then moves.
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
    /// The languages that come here move a cell at most, and have no stack or translations.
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
