//! Adds, renames, marks and removes states, and adds and removes symbols.

use super::{
    step::{Edited, unwritable},
    written::WrittenMachine,
};
use crate::{
    diagnostic::quote,
    editing::outline::Outline,
    error::Error,
    lang::{
        ParseOptions,
        writing::{Context, Field, Outcome, Rewrite, Value, refuse},
    },
    program::Write,
    source::Span,
};

impl Edited {
    pub(super) fn declare_state(
        &mut self,
        name: &str,
        position: Option<[i32; 2]>,
    ) -> Result<(), Error> {
        self.step(|machine, context, intent| {
            intent.declares = true;
            let is_defined = machine.has_state(context, name);
            if is_defined {
                Ok(Rewrite::default())
            } else {
                machine.writer.add_state(context, name, position)
            }
        })
    }

    pub(super) fn declare_symbol(&mut self, name: &str) -> Result<(), Error> {
        self.step(|machine, context, intent| {
            intent.declares = true;
            let is_declared = machine
                .writer
                .alphabet(context)
                .zip(context.symbol(name))
                .is_some_and(|(all, it)| all.contains(&it));
            if is_declared {
                Ok(Rewrite::default())
            } else {
                machine.writer.add_symbol(context, name)
            }
        })
    }

    pub(super) fn add_state(
        &mut self,
        typed: Option<&str>,
        taken: &[String],
        position: Option<[i32; 2]>,
    ) -> Result<(), Error> {
        let (machine, context) = (&self.machine, self.machine.context());
        let states = machine.states(&context);
        let is_free =
            |name: &String| !taken.contains(name) && states.iter().all(|state| state.name != *name);
        let name = match typed {
            Some(typed) => machine.read_state(&context, typed)?,
            None => {
                let attempts = 0..=states.len() + taken.len();
                attempts
                    .map(|attempt| machine.writer.new_state_name(&context, attempt))
                    .find(is_free)
                    .unwrap_or_default()
            }
        };
        if !is_free(&name) || machine.has_state(&context, &name) {
            return refuse(format!("there is already a state {}", quote(&name)));
        }
        drop(context);
        self.declare_state(&name, position)?;
        self.added = Some(name);
        Ok(())
    }

    pub(super) fn add_symbol(&mut self, typed: &str) -> Result<(), Error> {
        let (name, shown) = self.machine.one_symbol(typed)?;
        self.added = Some(shown);
        self.declare_symbol(&name)
    }

    pub(super) fn remove_state(&mut self, name: &str) -> Result<(), Error> {
        self.remove_rules(
            |_, context, rule| {
                [rule.state, rule.next]
                    .into_iter()
                    .any(|state| state.is_some() && context.name(state) == name)
                    || (name == "*" && rule.state.is_none())
            },
            |machine, context, rules| match machine.writer.built_in_halt(context) {
                _ if machine.start() == Some(name) => {
                    refuse(format!("the run starts in state {}, so it cannot go", quote(name)))
                }
                Some(halt) if halt == name => refuse(format!(
                    "{} is the state that halts, so it cannot go; remove the rules that lead to it",
                    quote(name)
                )),
                _ => machine.writer.remove_state(context, name, rules),
            },
        )
    }

    pub(super) fn remove_symbol(&mut self, typed: &str) -> Result<(), Error> {
        let (name, shown) = self.machine.one_symbol(typed)?;
        let Some(symbol) = self.machine.context().symbol(&name) else { return Ok(()) };
        self.remove_rules(
            |_, _, rule| {
                rule.tapes().any(|(read, write, _)| {
                    read.only() == Some(symbol) || *write == Write::Symbol(symbol)
                })
            },
            |machine, context, rules| match context.program {
                program if symbol == program.blank => {
                    refuse("every tape has the blank, so it cannot go")
                }
                program if program.tape.first_row().contains(&symbol) => refuse(format!(
                    "{} is on the program's own tape; take it off there first",
                    quote(&shown)
                )),
                _ => machine.writer.remove_symbol(context, &name, rules),
            },
        )
    }

    /// Has `write` change something about state `name`, unless `is_so` says that it is so already.
    pub(super) fn mark(
        &mut self,
        name: &str,
        is_so: impl Fn(&WrittenMachine, &Context) -> bool,
        write: impl FnOnce(&WrittenMachine, &Context) -> Outcome,
    ) -> Result<(), Error> {
        let before = self.machine.clone();
        if is_so(&before, &before.context()) {
            return Ok(());
        }
        self.declare_state(name, None)?;
        self.step(|machine, context, _| write(machine, context))?;
        if is_so(&self.machine, &self.machine.context()) {
            Ok(())
        } else {
            Err(unwritable(&before))
        }
    }

    pub(super) fn rename_state(&mut self, name: &str, typed: &str) -> Result<(), Error> {
        self.step(|machine, context, _| {
            let options = ParseOptions { as_written: false, ..machine.options.clone() };
            let definition = context.state(name).map_or(Span::default(), |state| state.span);
            let (new, edits) = Outline::new(machine.text(), &options).state_renaming(
                name,
                [definition, context.scope],
                typed,
            )?;
            Ok(Rewrite {
                changes: edits
                    .into_iter()
                    .map(|(range, text)| (Span::new(range.start, range.end), text))
                    .collect(),
                start: (context.settings.start == Some(name)).then(|| new.clone()),
                renamed: vec![(name.into(), new)],
            })
        })
    }
}

impl WrittenMachine {
    /// The symbol that a user means by typing this: its name for a writer, and its word in a table.
    fn one_symbol(&self, typed: &str) -> Result<(String, String), Error> {
        let context = self.context();
        if typed.trim().chars().count() > 1 && typed.trim().contains([',', ' ']) {
            return refuse("add one symbol at a time");
        }
        match self.read_symbol(&context, Field::Read(0), typed) {
            Value::Symbol(name) => Ok((name.clone(), self.show_name(&context, &name))),
            Value::Any => {
                refuse(format!("{} stands for any symbol, so it cannot be one", quote(typed)))
            }
            _ => refuse(format!(
                "a symbol is one character in {}; tau has longer ones",
                self.writer.language()
            )),
        }
    }
}
