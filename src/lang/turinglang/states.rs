//! TuringLang's state lines: a name, branches such as `01Rnext`, and perhaps `INIT`.

use super::{
    grammar::{Branch, direction},
    script::{Script, UNDEFINED, UNDEFINED_HINT},
};
use crate::{
    diagnostic::quote,
    lang::syntax::{Kind, Node, Word},
    program::{Move, Rule, StateId, Symbol, SymbolSet, Write},
};

impl Script<'_, '_> {
    pub(super) fn state(&mut self, line: &Node) {
        let Some(name) = line.values().next() else { return };
        if name.text == "H" {
            return self.builder.error(
                name.span,
                "`H` is the halt state and cannot be defined",
                "give this state another name",
            );
        }
        let id = self.mention(name);
        let state = &mut self.builder.program.states[id];
        if state.runs_before != UNDEFINED {
            let first = state.span;
            return self.builder.warn_defined_twice(name, first);
        }
        (state.runs_before, state.span) = (self.runs, name.span);
        match (line.first(Kind::Keyword), self.start) {
            (Some(_), None) => self.start = Some(id),
            (Some(init), Some(_)) => self.builder.warn(
                init.span(),
                "an earlier state has `INIT`, and runs start there",
                "delete one `INIT`, or `WIPE` the earlier states",
            ),
            (None, _) => {}
        }
        for branch in line.parts().filter_map(Branch::of) {
            self.branch(id, &branch);
        }
    }

    fn mention(&mut self, name: Word) -> StateId {
        if name.text == "H" {
            return self.builder.halting_state("H", name.span);
        }
        self.builder.find_state(name.text).unwrap_or_else(|| {
            let id = self.builder.state(name.text, name.span);
            self.builder.program.states[id].runs_before = UNDEFINED;
            id
        })
    }

    fn branch(&mut self, state: StateId, branch: &Branch) {
        let [read, write] = [branch.read, branch.write].map(|word| {
            let symbol = Symbol::from(word.single_char().unwrap_or_default());
            self.note_symbol(symbol, word);
            symbol
        });
        let movement = direction(branch.movement.text).unwrap_or(Move::STAY);
        let rule = Rule::new(
            state,
            SymbolSet::one(read),
            Write::Symbol(write),
            movement,
            self.mention(branch.next),
            branch.whole.span,
        );
        self.builder.program.rules.push(rule);
    }

    /// Warns of each state that is used but never defined. This is not an error, because a run
    /// fails only if it enters that state.
    pub(super) fn warn_of_undefined_states(&mut self) {
        let states = std::mem::take(&mut self.builder.program.states);
        for state in states.iter().filter(|state| state.runs_before == UNDEFINED) {
            let message = format!("state {} is not defined", quote(&state.name));
            self.builder.provisional_warning(state.span, &message, UNDEFINED_HINT);
        }
        self.builder.program.states = states;
    }
}
