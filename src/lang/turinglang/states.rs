//! TuringLang's state lines: a name, branches such as `01Rnext`, and perhaps `INIT`.

use super::script::{COMMANDS, Script, UNDEFINED};
use crate::{
    diagnostic::{Severity, did_you_mean, quote},
    lang::{builder::Role, syntax::Word},
    program::{Move, Rule, StateId, Symbol, SymbolSet, Write},
};

struct Branch<'s> {
    whole: Word<'s>,
    read: Word<'s>,
    write: Word<'s>,
    movement: Word<'s>,
    next: Word<'s>,
}

impl<'s> Branch<'s> {
    fn split(whole: Word<'s>) -> Option<Self> {
        let (read, rest) = whole.split_first()?;
        let (write, rest) = rest.split_first()?;
        let (movement, next) = rest.split_first()?;
        (!next.text.is_empty() && direction(movement.text).is_some()).then_some(Self {
            whole,
            read,
            write,
            movement,
            next,
        })
    }
}

fn direction(letter: &str) -> Option<Move> {
    match letter {
        "L" => Some(Move::LEFT),
        "R" => Some(Move::RIGHT),
        "X" => Some(Move::STAY),
        _ => None,
    }
}

const BRANCH_SHAPE: &str = "write the symbol to read, the symbol to write, the move (L, R or X) and the next state, run together as in `01Rnext`";

impl Script<'_, '_> {
    pub(super) fn state(&mut self, name: Word, words: &[Word]) {
        let (marks, others): (Vec<Word>, Vec<Word>) =
            words.iter().partition(|word| word.text == "INIT");
        let branches: Vec<_> = others.iter().filter_map(|&word| Branch::split(word)).collect();
        if branches.len() < others.len() || words.is_empty() {
            return self.skip_line(name, words);
        }
        self.builder.mark(name.span, Role::State);
        for mark in &marks {
            self.builder.mark(mark.span, Role::Keyword);
        }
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
        match (marks.first(), self.start) {
            (Some(_), None) => self.start = Some(id),
            (Some(mark), Some(_)) => self.builder.warn(
                mark.span,
                "an earlier state has `INIT`, and runs start there",
                "delete one `INIT`, or `WIPE` the earlier states",
            ),
            (None, _) => {}
        }
        for branch in &branches {
            self.branch(id, branch);
        }
    }

    fn skip_line(&mut self, name: Word, words: &[Word]) {
        let odd = words.iter().find(|&&word| word.text != "INIT" && Branch::split(word).is_none());
        let hint = match (did_you_mean(name.text, &COMMANDS), odd) {
            (Some(suggestion), _) => suggestion,
            _ if name.text.contains('[') => "put a space between the command and `[`".into(),
            (_, Some(odd)) => did_you_mean(odd.text, &["INIT"])
                .unwrap_or_else(|| format!("{} is not a branch: {BRANCH_SHAPE}", quote(odd.text))),
            (_, None) => BRANCH_SHAPE.into(),
        };
        let span = name.span.to(words.last().unwrap_or(&name).span);
        self.builder.warn(
            span,
            "this line is neither a command nor a state, so it is skipped",
            &hint,
        );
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
            self.builder.mark(word.span, Role::Symbol);
            self.note_symbol(symbol, word);
            symbol
        });
        self.builder.mark(branch.movement.span, Role::Move);
        self.builder.mark(branch.next.span, Role::State);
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

    /// Only a warning: a run fails on such a state only if it gets there.
    pub(super) fn warn_of_undefined_states(&mut self) {
        let states = std::mem::take(&mut self.builder.program.states);
        let defined: Vec<_> = states
            .iter()
            .filter(|state| state.runs_before != UNDEFINED)
            .map(|state| state.name.as_str())
            .collect();
        for state in states.iter().filter(|state| state.runs_before == UNDEFINED) {
            let known =
                if self.builder.has_room_for(Severity::Warning) { &defined[..] } else { &[] };
            let hint =
                did_you_mean(&state.name, known).filter(|_| !known.contains(&state.name.as_str()));
            let message = format!("state {} is not defined", quote(&state.name));
            self.builder.warn(
                state.span,
                &message,
                hint.as_deref().unwrap_or(
                    "a run that enters it fails; define it before the `RUN`, or use `H` to halt",
                ),
            );
        }
        self.builder.program.states = states;
    }
}
