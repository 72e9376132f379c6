//! Edits a machine in ScripTur, where a state is a line and its name is that line's number.

use crate::{
    diagnostic::quote,
    error::Error,
    lang::{
        syntax::Word,
        writing::{Context, Field, Outcome, Spacing, Value, Writer, refuse, unsayable},
    },
    program::{Move, Rule},
    source::Span,
};

pub struct ScripTur;

/// How many empty lines a new state may bring with it. A larger number is more likely a typing error.
const MOST_NEW_LINES: usize = 100;

impl Writer for ScripTur {
    fn language(&self) -> &'static str {
        "ScripTur"
    }

    fn spacing(&self, _: &Context) -> Spacing {
        Spacing { comment: "", least_gap: Some(""), is_one_line: true }
    }

    fn order(&self, _: usize) -> Vec<Field> {
        vec![Field::Read(0), Field::Write(0), Field::Move(0), Field::Next]
    }

    fn spell(
        &self,
        context: &Context,
        field: Field,
        value: &Value,
        _: Option<&str>,
    ) -> Result<String, Error> {
        match value {
            Value::Symbol(name) => Ok(context.symbol(name).unwrap_or_default().0.to_string()),
            Value::Move(Move::By(cells)) => Ok(cells.to_string()),
            Value::State(name) => Ok(line_number(name)?.to_string()),
            _ => unsayable("ScripTur", field, value),
        }
    }

    fn join(&self, _: &Context, fields: &[String]) -> String {
        format!("({})", fields.join(", "))
    }

    fn place_first_rule(&self, context: &Context, state: &str, rule: &str) -> Outcome {
        let end = line(context, state)?.span.end;
        Ok(vec![(Span::new(end, end), rule.into())].into())
    }

    fn built_in_halt(&self, _: &Context) -> Option<String> {
        Some("0".into())
    }

    fn new_state_name(&self, context: &Context, attempt: usize) -> String {
        (context.text().lines().count() + 1 + attempt).to_string()
    }

    fn add_state(&self, context: &Context, name: &str, _: Option<[i32; 2]>) -> Outcome {
        let text = context.text();
        let lacking = line_number(name)?.saturating_sub(text.lines().count());
        if lacking > MOST_NEW_LINES {
            return refuse(format!(
                "the next line would be number {}, not {name}",
                text.lines().count() + 1
            ));
        }
        // A line end after the last line starts no further line.
        let is_open = lacking > 0 && !text.is_empty() && !text.ends_with('\n');
        Ok(vec![(Span::new(text.len(), text.len()), "\n".repeat(lacking + usize::from(is_open)))]
            .into())
    }

    fn remove_state(&self, context: &Context, name: &str, rules: &[&Rule]) -> Outcome {
        let (removed, mut rewrite) = (line_number(name)?, self.remove_rules(context, rules)?);
        let Ok(Word { span, .. }) = line(context, name) else { return Ok(rewrite) };
        rewrite
            .changes
            .push((Span::new(span.start, context.text().len().min(span.end + 1)), String::new()));
        let moved_up = |name: &str| {
            name.parse()
                .ok()
                .filter(|&line: &usize| line > removed)
                .map(|line| (line - 1).to_string())
        };
        for rule in context.rules().filter(|rule| rules.iter().all(|gone| gone.span != rule.span)) {
            let jump = self.fields(context, rule).pop().map(|(_, span)| span);
            rewrite.changes.extend(jump.zip(moved_up(context.name(rule.next))));
        }
        let states = context.program.states.iter();
        rewrite.renamed =
            states.filter_map(|state| Some((state.name.clone(), moved_up(&state.name)?))).collect();
        Ok(rewrite)
    }
}

fn line_number(name: &str) -> Result<usize, Error> {
    match name.parse::<usize>() {
        Ok(number) if number.to_string() == name => Ok(number),
        _ => refuse(format!(
            "a ScripTur state is the number of its line, not {}; tau has named states",
            quote(name)
        )),
    }
}

fn line<'s>(context: &Context<'s>, name: &str) -> Result<Word<'s>, Error> {
    let line = line_number(name)?
        .checked_sub(1)
        .and_then(|index| Word::whole(context.text()).lines().nth(index));
    line.ok_or_else(|| Error::new(format!("there is no line {name}")))
}
