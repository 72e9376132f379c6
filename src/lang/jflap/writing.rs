//! Edits the outermost automaton of a JFLAP file. A building block is one state of that automaton,
//! and what is inside it is never touched.

use super::{
    automata::{body, declarations},
    print::{TARGET, escape},
    xml::{self, Element},
};
use crate::{
    diagnostic::quote,
    error::Error,
    lang::{
        advice::Change,
        syntax::pixels,
        writing::{
            Context, Field, NewRule, Outcome, Rewrite, Side, Spacing, Value, Writer,
            add_rule_by_model, change_fields, refuse, unsayable,
        },
    },
    program::{Move, Rule, Write},
    source::Span,
};

pub struct Jflap;

/// JFLAP on Windows ends each line with `&#13;`, which must stay at the end as a comment would.
const SPACING: Spacing = Spacing { comment: "&#13;", least_gap: Some(""), is_one_line: false };
/// The distance in pixels from one state to the next, where a new state is given no position.
const STEP: i32 = 160;

impl Writer for Jflap {
    fn language(&self) -> &'static str {
        "JFLAP"
    }

    fn spacing(&self, _: &Context) -> Spacing {
        SPACING
    }

    fn order(&self, tapes: usize) -> Vec<Field> {
        let parts =
            (0..tapes).flat_map(|tape| [Field::Read(tape), Field::Write(tape), Field::Move(tape)]);
        [Field::State, Field::Next].into_iter().chain(parts).collect()
    }

    /// A field is a whole element, such as `<read>a</read>`.
    fn spell(
        &self,
        context: &Context,
        field: Field,
        value: &Value,
        _: Option<&str>,
    ) -> Result<String, Error> {
        let has_one_tape = context.program.tape_count() == 1;
        let content = match value {
            Value::State(name) => id_of(context, name)?,
            Value::Symbol(name) if context.is_blank(name) => String::new(),
            Value::Symbol(name) if name == " " || (TARGET.can_spell)(name, 0) => escape(name),
            Value::Spelt(text)
                if has_one_tape && matches!(field, Field::Read(_)) && text.contains(['!', '}']) =>
            {
                escape(text)
            }
            Value::Any => "~".into(),
            &Value::Move(Move::By(cells @ -1..=1)) => ["L", "S", "R"][(cells + 1) as usize].into(),
            _ => return unsayable("JFLAP", field, value),
        };
        let (name, tape) = element_of(field);
        let which = tape
            .filter(|_| !has_one_tape)
            .map_or(String::new(), |tape| format!(" tape=\"{}\"", tape + 1));
        Ok(if content.is_empty() {
            format!("<{name}{which}/>")
        } else {
            format!("<{name}{which}>{content}</{name}>")
        })
    }

    fn join(&self, _: &Context, fields: &[String]) -> String {
        format!("<transition>{}</transition>", fields.concat())
    }

    fn place_first_rule(&self, context: &Context, _: &str, rule: &str) -> Outcome {
        let root = root(context)?;
        let last = body(&root)
            .children
            .iter()
            .rfind(|child| matches!(child.name, "state" | "block" | "transition"));
        Ok(last
            .map(|last| SPACING.insert(context.text(), last.span, Side::After, rule))
            .into_iter()
            .collect::<Vec<_>>()
            .into())
    }

    fn empty_program(&self) -> &'static str {
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<structure>\n  <type>turing</type>\n  <automaton>\n    \
         <state id=\"0\" name=\"q0\"><x>100</x><y>160</y><initial/></state>\n  </automaton>\n</structure>\n"
    }

    fn wildcard(&self) -> Option<&'static str> {
        Some("~")
    }

    fn has_choice(&self) -> bool {
        true
    }

    fn fields(&self, context: &Context, rule: &Rule) -> Vec<(Field, Span)> {
        let Ok(transition) = xml::parse(context.slice(rule.span)) else { return Vec::new() };
        let place = |field| {
            let (name, tape) = element_of(field);
            let is_on_tape = |child: &Element| {
                tape.is_none_or(|tape| {
                    child.attribute("tape").unwrap_or("1").trim().parse() == Ok(tape + 1)
                })
            };
            let span = transition
                .children
                .iter()
                .rfind(|child| child.name == name && is_on_tape(child))?
                .span;
            Some((field, Span::new(rule.span.start + span.start, rule.span.start + span.end)))
        };
        self.order(rule.tapes().count()).into_iter().filter_map(place).collect()
    }

    fn can_copy(&self, context: &Context, rule: &Rule) -> bool {
        !["<!--", "<control", "block="].iter().any(|extra| context.slice(rule.span).contains(extra))
    }

    fn own_spelling(&self, context: &Context, rule: &Rule, field: Field) -> String {
        let name = |symbol| {
            if symbol == context.program.blank { "□".into() } else { context.symbol_name(symbol) }
        };
        let listed: Vec<_> = rule.read.listed().map(name).collect();
        let variable = |id: usize| name(context.program.variables()[id]);
        match (field, &rule.write, rule.stores) {
            (Field::Write(_), &Write::Variable(id), _) => variable(id),
            (.., Some(id)) if rule.read.is_any() => format!("~}}{}", variable(id)),
            (.., Some(id)) => format!("{}}}{}", listed.join(","), variable(id)),
            _ => format!("!{}", listed.concat()),
        }
    }

    /// A transition that reads `~` would fire beside the new one. As `!a`, it gives way to it.
    fn add_rule(&self, context: &Context, rule: &NewRule, general: Option<&Rule>) -> Outcome {
        let mut rewrite = add_rule_by_model(self, context, rule, general)?;
        if let (Some(general), [(Value::Symbol(read), ..)]) =
            (general.filter(|it| it.read.is_any()), &rule.tapes[..])
        {
            let excluded = if context.is_blank(read) { "□" } else { read };
            let mut fallback = rule.clone();
            fallback.tapes[0].0 = Value::Spelt(format!("!{excluded}"));
            rewrite.changes.extend(
                change_fields(self, context, general, &fallback, &[Field::Read(0)])?.changes,
            );
        }
        Ok(rewrite)
    }

    fn add_state(&self, context: &Context, name: &str, position: Option<[i32; 2]>) -> Outcome {
        let (text, root) = (context.text(), root(context)?);
        let ids = declarations(&root)
            .filter_map(|state| state.attribute("id")?.trim().parse::<i64>().ok());
        let id = ids.max().map_or(0, |highest| highest.saturating_add(1));
        let placed = || context.program.states.iter().filter_map(|state| state.position);
        let [x, y] =
            position.unwrap_or_else(|| placed().max().map_or([100, STEP], |[x, y]| [x + STEP, y]));
        let last = declarations(&root).last();
        let [inner, outer] = last.map_or(["", ""], |last| gaps_inside(text, last));
        let initial = if last.is_none() { "<initial/>" } else { "" };
        let state = format!(
            "<state id=\"{id}\" name=\"{}\">{inner}<x>{x}</x>{inner}<y>{y}</y>{initial}{outer}</state>",
            escape(name)
        );
        Ok(vec![match last {
            Some(last) => SPACING.insert(text, last.span, Side::After, &state),
            None => add_child(text, body(&root), &state),
        }]
        .into())
    }

    /// A transition that stands twice is one rule, so the state's transitions are found in the XML.
    fn remove_state(&self, context: &Context, name: &str, _: &[&Rule]) -> Outcome {
        let (root, id) = (root(context)?, id_of(context, name)?);
        let touches = |child: &&Element| {
            let mut ends = ["from", "to"].into_iter().filter_map(|end| child.child(end));
            child.name == "transition" && ends.any(|end| end.text.trim() == id)
        };
        let gone =
            body(&root).children.iter().filter(touches).chain([declaration(context, &root, name)?]);
        Ok(SPACING.remove(context.text(), gone.map(|element| element.span)).into())
    }

    fn set_start(&self, context: &Context, name: &str) -> Outcome {
        let root = root(context)?;
        let state = declaration(context, &root, name)?;
        let others = declarations(&root).filter(|other| other.span != state.span);
        let mut changes =
            SPACING.remove(context.text(), others.flat_map(|other| children(other, "initial")));
        changes.extend(
            state
                .child("initial")
                .is_none()
                .then(|| add_child(context.text(), state, "<initial/>")),
        );
        Ok(changes.into())
    }

    fn set_accepting(&self, context: &Context, name: &str, accepts: bool) -> Outcome {
        let root = root(context)?;
        let state = declaration(context, &root, name)?;
        Ok(match accepts {
            true => vec![add_child(context.text(), state, "<final/>")],
            false => SPACING.remove(context.text(), children(state, "final")),
        }
        .into())
    }

    fn set_halting(&self, _: &Context, _: &str, _: bool) -> Outcome {
        refuse(
            "in JFLAP a run stops in an accepting state, or where no rule matches; tau marks a state as halting",
        )
    }

    fn place_states(&self, context: &Context, positions: &[(String, [i32; 2])]) -> Outcome {
        /// JFLAP cannot scroll to the left of 0 or above it, and draws a state around its position.
        const MARGIN: i32 = 40;
        let (text, root) = (context.text(), root(context)?);
        let least =
            |axis: usize| positions.iter().map(|(_, position)| position[axis]).min().unwrap_or(0);
        let is_in_place = |(name, position): &(String, _)| {
            context.state(name).is_none_or(|state| state.position == Some(*position))
        };
        if positions.iter().all(is_in_place) && least(0).min(least(1)) >= 0 {
            return Ok(Rewrite::default());
        }
        let shift = [0, 1].map(|axis| MARGIN.saturating_sub(least(axis)).max(0));
        let mut changes = Vec::new();
        for (name, position) in positions {
            let Ok(state) = declaration(context, &root, name) else { continue };
            let mut lacking = String::new();
            for (axis, tag) in ["x", "y"].into_iter().enumerate() {
                let value = position[axis].saturating_add(shift[axis]);
                match state.child(tag) {
                    Some(old) if pixels(&old.text) == Some(value) => {}
                    Some(old) => changes.push((old.span, format!("<{tag}>{value}</{tag}>"))),
                    None => lacking += &format!("<{tag}>{value}</{tag}>"),
                }
            }
            changes.extend((!lacking.is_empty()).then(|| add_child(text, state, &lacking)));
        }
        Ok(changes.into())
    }
}

/// The name of the element that holds a field, and the field's tape.
fn element_of(field: Field) -> (&'static str, Option<usize>) {
    match field {
        Field::State => ("from", None),
        Field::Next => ("to", None),
        Field::Read(tape) => ("read", Some(tape)),
        Field::Write(tape) => ("write", Some(tape)),
        Field::Move(tape) => ("move", Some(tape)),
    }
}

fn root<'s>(context: &Context<'s>) -> Result<Element<'s>, Error> {
    xml::parse(context.text()).or_else(|_| refuse("the XML has an error; fix that first"))
}

fn declaration<'e>(
    context: &Context,
    root: &'e Element<'e>,
    name: &str,
) -> Result<&'e Element<'e>, Error> {
    let start_tag = context.state(name).map(|state| state.span);
    let found = declarations(root).find(|state| Some(state.start_tag) == start_tag);
    found.ok_or_else(|| Error::new(format!("there is no state {}", quote(name))))
}

/// A state's span is its start tag, so only that needs to be parsed for its id.
fn id_of(context: &Context, name: &str) -> Result<String, Error> {
    let tag = context.state(name).map_or("", |state| context.slice(state.span));
    let closed = format!("{}/>", tag.trim_end_matches('>').trim_end_matches('/'));
    let id = xml::parse(&closed).ok().and_then(|state| Some(state.attribute("id")?.trim().into()));
    id.ok_or_else(|| Error::new(format!("there is no state {}", quote(name))))
}

fn children<'e>(parent: &'e Element, name: &'e str) -> impl Iterator<Item = Span> {
    parent.children.iter().filter(move |child| child.name == name).map(|child| child.span)
}

/// The white space before an element's first child, and that before its end tag.
fn gaps_inside<'t>(text: &'t str, element: &Element) -> [&'t str; 2] {
    let Some(first) = element.children.first() else { return ["", ""] };
    let end_tag = text[..element.span.end].rfind("</").unwrap_or(element.span.end);
    [first.span.start, end_tag].map(|end| &text[text[..end].trim_end().len()..end])
}

/// The change that adds `child` as the last one of `parent`.
fn add_child(text: &str, parent: &Element, child: &str) -> Change {
    let end = parent.start_tag.end;
    match parent.children.last() {
        Some(last) => SPACING.insert(text, last.span, Side::After, child),
        None if parent.span == parent.start_tag => {
            (Span::new(end - "/>".len(), end), format!(">{child}</{}>", parent.name))
        }
        None => (Span::new(end, end), child.into()),
    }
}
