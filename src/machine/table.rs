//! Rules translated to a dense table, so that a step is one look-up.

use std::{ptr, sync::Arc};

use super::{alphabet::Alphabet, cell::Cell, edge::Edge};
use crate::program::{CoveredSymbols, Move, Operation, Program, StateId, Symbol, Write};

/// What the machine does in one state on reading one symbol.
#[derive(Clone, Copy, Debug)]
pub struct Action {
    rule: u32,
    pub next: u32,
    pub write: Cell,
    pub operation: Option<Operation>,
    /// Whether the fast loops must stop before this action, so that it is fired by itself and
    /// checked. That applies to a halt, a missing rule, a breakpoint, and a step that may be an
    /// error in a script.
    pub guarded: bool,
}

impl Action {
    const NONE: Self = Self { rule: u32::MAX, next: 0, write: 0, operation: None, guarded: true };

    #[inline(always)]
    pub fn rule(self) -> Option<usize> {
        (self.rule != u32::MAX).then_some(self.rule as usize)
    }
}

/// A smaller form of [`Action`] for the hot loop, which only writes and moves on a one-dimensional
/// tape.
#[derive(Clone, Copy, Debug)]
pub struct PackedAction {
    /// The table index at which the next state's row starts, or [`PackedAction::EXIT`] if the hot
    /// loop cannot carry out this action.
    pub next_row: u32,
    pub write: Cell,
    pub shift: i16,
}

impl PackedAction {
    pub const EXIT: u32 = u32::MAX;
}

/// The transition table, which has a row for each state and an entry in that row for each symbol.
#[derive(Clone, Debug)]
pub struct Table {
    pub width: usize,
    pub actions: Vec<Action>,
    /// The same actions in the hot loop's form. This is empty if any rule uses the stack or the
    /// clipboard, moves up or down, or turns.
    pub packed: Vec<PackedAction>,
    /// The move of each rule, indexed by rule.
    pub moves: Vec<Move>,
    /// The most cells that any one rule moves the head.
    pub longest_move: u64,
    pub edge: Edge,
}

impl Table {
    pub const EMPTY: Self = Self {
        width: 0,
        actions: Vec::new(),
        packed: Vec::new(),
        moves: Vec::new(),
        longest_move: 0,
        edge: Edge::NONE,
    };

    pub fn new(program: &Program, alphabet: &Alphabet) -> Self {
        let (width, edge) = (alphabet.width(), alphabet.edge());
        let mut sorted = alphabet.symbols().to_vec();
        sorted.sort_unstable();
        let (own, shared) = program.rules_by_state();
        let common = allowed_in_every_run(program, &sorted);
        let allowed = allowed_by_state(program, &own, &common);
        let mut actions = vec![Action::NONE; program.states.len() * width];
        let match_rules = |rules: &[usize], by_cell: &mut [Option<usize>]| {
            let mut coverage = CoveredSymbols::default();
            for &index in rules {
                for (start, end) in coverage.claim(&program.rules[index].read) {
                    let first = sorted.partition_point(|symbol| symbol.0 < start);
                    for &symbol in sorted[first..].iter().take_while(|symbol| symbol.0 < end) {
                        by_cell[usize::from(alphabet.cell(symbol))] = Some(index);
                    }
                }
            }
        };
        let mut fallbacks = vec![None; width];
        match_rules(&shared, &mut fallbacks);
        for (state, row) in
            actions.chunks_mut(width).enumerate().filter(|&(state, _)| !program.states[state].halts)
        {
            let mut rules = fallbacks.clone();
            match_rules(&own[state], &mut rules);
            for (cell, index) in
                rules.into_iter().enumerate().filter_map(|(cell, index)| Some((cell, index?)))
            {
                let read = alphabet.symbols()[cell];
                row[cell] = action(program, alphabet, state, index, read);
                if let Some(allowed) = allowed[state] {
                    row[cell].guarded |= allowed.binary_search(&read).is_err();
                }
            }
            if edge.exists() {
                let (plain, marked_actions) = row.split_at_mut(width / 2);
                for (marked, &mut action) in marked_actions.iter_mut().zip(plain) {
                    *marked = Action { write: edge.mark(action.write), ..action };
                }
            }
        }
        let moves: Vec<_> = program.rules.iter().map(|rule| rule.movement).collect();
        let classic = program.rules.iter().all(|rule| {
            matches!(rule.movement, Move::By(_)) && !matches!(rule.write, Write::Operation(_))
        });
        let packed = if classic {
            actions.iter().map(|&action| pack(action, &moves, width, edge)).collect()
        } else {
            Vec::new()
        };
        let distance =
            |movement: &Move| if let Move::By(cells) = movement { cells.unsigned_abs() } else { 1 };
        let longest_move = moves.iter().map(distance).max().unwrap_or(0);
        Self { width, actions, packed, moves, longest_move, edge }
    }

    pub fn action(&self, state: StateId, cell: Cell) -> Action {
        self.actions[state * self.width + usize::from(cell)]
    }

    pub fn row(&self, state: StateId) -> &[Action] {
        &self.actions[state * self.width..][..self.width]
    }

    /// Returns a copy of the table in which each rule that is flagged in `chosen` is guarded, so
    /// that the loops stop before it.
    pub fn guarding(&self, chosen: &[bool]) -> Self {
        let mut table = self.clone();
        for (index, action) in table
            .actions
            .iter_mut()
            .enumerate()
            .filter(|(_, action)| action.rule().is_some_and(|rule| chosen[rule]))
        {
            action.guarded = true;
            if let Some(packed) = table.packed.get_mut(index) {
                packed.next_row = PackedAction::EXIT;
            }
        }
        table
    }
}

fn action(
    program: &Program,
    alphabet: &Alphabet,
    state: StateId,
    index: usize,
    read: Symbol,
) -> Action {
    let rule = &program.rules[index];
    let next = rule.next.unwrap_or(state);
    Action {
        rule: index as u32,
        next: next as u32,
        write: alphabet.cell(rule.written(read)),
        operation: match rule.write {
            Write::Operation(operation) => Some(operation),
            _ => None,
        },
        guarded: program.states[next].halts
            || program.states[next].runs_before > program.states[state].runs_before,
    }
}

fn pack(action: Action, moves: &[Move], width: usize, edge: Edge) -> PackedAction {
    let shift = match action.rule().map(|rule| moves[rule]) {
        // On a one-way tape, an action writes a marked symbol exactly when it read one. So the
        // symbol written tells whether the head is on the leftmost cell.
        Some(Move::By(cells)) if !action.guarded => {
            i16::try_from(edge.confine(action.write, cells)).ok()
        }
        _ => None,
    };
    PackedAction {
        next_row: shift.map_or(PackedAction::EXIT, |_| action.next * width as u32),
        write: action.write,
        shift: shift.unwrap_or(0),
    }
}

/// Returns the members of `symbols` that the alphabet of every `RUN` in the script allows.
fn allowed_in_every_run(program: &Program, symbols: &[Symbol]) -> Vec<Symbol> {
    let mut allowed = symbols.to_vec();
    let mut last = None;
    for run in program.runs() {
        if !last.replace(&run.alphabet).is_some_and(|last| Arc::ptr_eq(last, &run.alphabet)) {
            allowed.retain(|symbol| run.alphabet.binary_search(symbol).is_ok());
        }
    }
    allowed
}

/// Returns, for each state, the symbols that it can read without a check against the script's
/// alphabet. They are the alphabet of the `RUN` commands that can reach the state, or `common` if
/// those have different alphabets. The entry is `None` if no `RUN` reaches the state. `own` lists
/// each state's rules.
fn allowed_by_state<'a>(
    program: &'a Program,
    own: &[Vec<usize>],
    common: &'a [Symbol],
) -> Vec<Option<&'a [Symbol]>> {
    let mut allowed: Vec<Option<&[Symbol]>> = vec![None; own.len()];
    for run in program.runs() {
        let mut pending = Vec::from_iter(run.start);
        while let Some(state) = pending.pop() {
            allowed[state] = Some(match allowed[state] {
                None => &run.alphabet[..],
                Some(known) if ptr::eq(known, &run.alphabet[..]) || ptr::eq(known, common) => {
                    continue;
                }
                Some(_) => common,
            });
            for &rule in &own[state] {
                if let Some(next) = program.rules[rule].next {
                    pending.push(next);
                }
            }
        }
    }
    allowed
}
