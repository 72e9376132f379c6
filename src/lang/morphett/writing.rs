//! Edits a machine in morphett's format.

use super::{print::TARGET, saved::is_saved_machine};
use crate::{
    error::Error,
    lang::writing::{Context, Field, Outcome, Rewrite, Spacing, Value, Writer, refuse, unsayable},
    program::Move,
};

pub struct Morphett;

impl Writer for Morphett {
    fn language(&self) -> &'static str {
        "morphett"
    }

    fn spacing(&self, _: &Context) -> Spacing {
        Spacing { comment: ";", least_gap: None, is_one_line: false }
    }

    fn order(&self, _: usize) -> Vec<Field> {
        vec![Field::State, Field::Read(0), Field::Write(0), Field::Move(0), Field::Next]
    }

    fn spell(
        &self,
        context: &Context,
        field: Field,
        value: &Value,
        model: Option<&str>,
    ) -> Result<String, Error> {
        if is_saved_machine(context.text()) {
            return refuse(
                "this program is inside a saved file's JSON; open that file to get the program alone",
            );
        }
        let is_in_capitals = matches!(model, Some("L" | "R"));
        Ok(match value {
            Value::State(name) => name,
            Value::Symbol(name) if context.is_blank(name) => "_",
            Value::Symbol(name) if (TARGET.can_spell)(name, 0) => name,
            Value::Any | Value::Move(Move::STAY) => "*",
            Value::Move(Move::LEFT) => {
                if is_in_capitals {
                    "L"
                } else {
                    "l"
                }
            }
            Value::Move(Move::RIGHT) => {
                if is_in_capitals {
                    "R"
                } else {
                    "r"
                }
            }
            _ => return unsayable("morphett", field, value),
        }
        .into())
    }

    fn join(&self, _: &Context, fields: &[String]) -> String {
        fields.join(" ")
    }

    fn wildcard(&self) -> Option<&'static str> {
        Some("*")
    }

    fn built_in_halt(&self, _: &Context) -> Option<String> {
        Some("halt".into())
    }

    fn new_state_name(&self, _: &Context, attempt: usize) -> String {
        attempt.to_string()
    }

    fn set_start(&self, _: &Context, name: &str) -> Outcome {
        Ok(Rewrite { start: Some(name.into()), ..Rewrite::default() })
    }

    fn set_accepting(&self, _: &Context, _: &str, _: bool) -> Outcome {
        refuse(
            "in morphett a state accepts by its name, such as `halt-accept`, so rename it; JFLAP marks accepting states",
        )
    }

    fn set_halting(&self, _: &Context, _: &str, _: bool) -> Outcome {
        refuse(
            "in morphett a state halts if its name starts with `halt`, so rename it; tau marks its end state",
        )
    }
}
