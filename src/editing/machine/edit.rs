//! The edits that can be made to a machine.

use super::{notation::RuleText, step::Edited, written::WrittenMachine};
use crate::error::Error;

/// A change to a machine. States and symbols are in the words of a table, as a user types them. A
/// rule is identified by `at`, the start of its range in UTF-16 units.
#[derive(Clone, Debug)]
#[cfg_attr(
    feature = "wasm",
    derive(serde::Deserialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
#[expect(missing_docs, reason = "the variants' names and comments explain their fields")]
pub enum MachineEdit {
    /// Also adds the states and symbols that the rule needs.
    AddRule {
        rule: RuleText,
    },
    ChangeRule {
        at: usize,
        rule: RuleText,
    },
    RemoveRule {
        at: usize,
    },
    /// Without a name, the state gets the next one that is free and not among the `taken`.
    /// `position` is its place in a diagram.
    AddState {
        name: Option<String>,
        taken: Vec<String>,
        position: Option<[i32; 2]>,
    },
    RenameState {
        name: String,
        to: String,
    },
    /// Also removes the state's rules, and those that lead to it.
    RemoveState {
        name: String,
    },
    AddSymbol {
        name: String,
    },
    /// Also removes the rules that read or write the symbol.
    RemoveSymbol {
        name: String,
    },
    SetStart {
        name: String,
    },
    SetAccepting {
        name: String,
        accepts: bool,
    },
    SetHalting {
        name: String,
        halts: bool,
    },
    /// Stores the states' places in a diagram. It changes nothing in a language that cannot hold them.
    PlaceStates {
        positions: Vec<(String, [i32; 2])>,
    },
}

impl WrittenMachine {
    /// Makes the edit with as few changes to the text as it can. The error says why the language
    /// cannot express the edit.
    pub fn edit(&self, edit: &MachineEdit) -> Result<Edited, Error> {
        let mut edited = Edited {
            machine: self.clone(),
            steps: Vec::new(),
            renamed: Vec::new(),
            start: None,
            added: None,
        };
        if let Some(smallest) = self.smallest_if_empty() {
            edited.steps.push(vec![(
                0..self.parsed.program.source.utf16(self.text().len()),
                smallest.text().into(),
            )]);
            edited.machine = smallest;
        }
        match edit {
            MachineEdit::AddRule { rule } => edited.write_rule(None, rule),
            MachineEdit::ChangeRule { at, rule } => edited.write_rule(Some(*at), rule),
            &MachineEdit::RemoveRule { at } => edited.remove_rule(at),
            MachineEdit::RenameState { name, to } => edited.rename_state(name, to),
            MachineEdit::AddState { name, taken, position } => {
                edited.add_state(name.as_deref(), taken, *position)
            }
            MachineEdit::RemoveState { name } => edited.remove_state(name),
            MachineEdit::AddSymbol { name } => edited.add_symbol(name),
            MachineEdit::RemoveSymbol { name } => edited.remove_symbol(name),
            MachineEdit::SetStart { name } => edited.mark(
                name,
                |machine, _| machine.start() == Some(name),
                |machine, context| machine.writer.set_start(context, name),
            ),
            &MachineEdit::SetAccepting { ref name, accepts } => edited.mark(
                name,
                |_, context| {
                    context.state(name).is_some_and(|state| state.accepts == Some(true)) == accepts
                },
                |machine, context| machine.writer.set_accepting(context, name, accepts),
            ),
            &MachineEdit::SetHalting { ref name, halts } => edited.mark(
                name,
                |machine, context| machine.halts(context, name) == halts,
                |machine, context| machine.writer.set_halting(context, name, halts),
            ),
            MachineEdit::PlaceStates { positions } => {
                edited.step(|machine, context, _| machine.writer.place_states(context, positions))
            }
        }?;
        Ok(edited)
    }
}
