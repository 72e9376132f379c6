//! Renames a state or a symbol everywhere in a program. The new text is parsed again, and the
//! rename is refused unless it gives the same machine. So no quirk of a language can make a rename
//! change a run.

use std::ops::Range;

use super::{
    meaning::{Change, Swap, change},
    outline::Outline,
};
use crate::{
    diagnostic::quote,
    error::Error,
    lang::{
        ParseOptions, Parsed,
        editing::{Mention, NameKind, Names},
        parse,
    },
    program::{State, Symbol, verdict_in_name},
    source::Span,
};

type Edits = Vec<(Range<usize>, String)>;

/// The result of a rename.
#[derive(Debug)]
pub struct Renamed {
    /// The byte ranges to replace, each with its new text, in the order of the text.
    pub edits: Vec<(Range<usize>, String)>,
    /// The program's text after the edits.
    pub source: String,
    /// The new value for [`ParseOptions::start`].
    pub start: Option<String>,
    /// The tapes that were passed to the rename, with the symbol renamed in them.
    pub tapes: Vec<String>,
    /// The old and the new name of every state, in the program's order. This is a list and not a
    /// map, because states can share a name.
    pub states: Vec<(String, String)>,
}

impl Outline {
    /// Fails with the reason if the name at `offset` cannot be renamed at all, whatever the new
    /// name.
    pub fn check_renamable(&self, offset: usize) -> Result<(), Error> {
        self.renamable(offset).map(drop)
    }

    /// Renames the state or symbol at `offset` to `typed`. `tapes` are inputs and expected outputs
    /// that are kept outside the text, in which a symbol is renamed too.
    pub fn rename(&self, offset: usize, typed: &str, tapes: &[String]) -> Result<Renamed, Error> {
        let mention = self.renamable(offset)?;
        let (kind, old) = (mention.kind, &*mention.name);
        let new = &self.free_name(mention, typed)?;
        let edits = self.edits(mention, new);
        let source = apply(self.text(), &edits);
        let start = self.options.start.as_ref().map(|start| {
            if kind == NameKind::State && start.trim() == old { new.clone() } else { start.clone() }
        });
        let after = parse(&source, &ParseOptions { start: start.clone(), ..self.options.clone() });
        let swap = self.swap(kind, old, new);
        self.check_same(&after, swap, old, new)?;
        let tape = |tape: &String| match (kind, swap) {
            (NameKind::State, _) => Ok(tape.clone()),
            (NameKind::Symbol, None) => self.rename_word(tape, old, new, &after),
            (NameKind::Symbol, Some(swap)) => rename_character(tape, swap, new),
        };
        let states = self.program().states.iter().zip(&after.program.states);
        Ok(Renamed {
            edits,
            source,
            start,
            tapes: tapes.iter().map(tape).collect::<Result<_, _>>()?,
            states: states.map(|(old, new)| (old.name.clone(), new.name.clone())).collect(),
        })
    }

    /// Returns the new name of state `name`, and the edits that rename it. The state is looked for
    /// in each of `places` in turn. Unlike [`Self::rename`], this accepts a program with errors, whose
    /// machine the caller must then compare.
    pub(super) fn state_renaming(
        &self,
        name: &str,
        places: [Span; 2],
        typed: &str,
    ) -> Result<(String, Edits), Error> {
        let mentions = self.mentions.iter().filter(|mention| mention.kind == NameKind::State);
        let in_place = |place: Span| {
            mentions
                .clone()
                .find(|it| it.name == name && (place.start..place.end).contains(&it.span.start))
        };
        if let Names::Fixed(reason) = self.names(NameKind::State) {
            return Err(Error::new(*reason));
        }
        self.check_not_built_in(NameKind::State, name)?;
        let mention = places.into_iter().find_map(in_place);
        let mention = mention
            .ok_or_else(|| Error::new(format!("the text does not name state {}", quote(name))))?;
        let new = self.free_name(mention, typed)?;
        let edits = match self.parsed.is_ok() {
            true => self.rename(mention.span.start, typed, &[])?.edits,
            false => self.edits(mention, &new),
        };
        Ok((new, edits))
    }

    fn names(&self, kind: NameKind) -> &'static Names {
        let editing = self.language().editing;
        if kind == NameKind::State { &editing.states } else { &editing.symbols }
    }

    fn renamable(&self, offset: usize) -> Result<&Mention, Error> {
        let mention = self.mention_at(offset);
        let mention = mention.ok_or_else(|| Error::new("there is no state or symbol here"))?;
        if let Names::Fixed(reason) = self.names(mention.kind) {
            return Err(Error::new(*reason));
        }
        if !self.parsed.is_ok() {
            let hint = "fix them first, so that no use of the name is missed";
            return Err(Error::with_hint("the program has errors", hint));
        }
        self.check_not_built_in(mention.kind, &mention.name)?;
        Ok(mention)
    }

    /// Refuses a name to which the language itself gives a meaning.
    fn check_not_built_in(&self, kind: NameKind, name: &str) -> Result<(), Error> {
        let (language, program) = (self.language(), self.program());
        let is_implied = |state: &State| state.halts && state.span.start == state.span.end;
        let is_blank = || {
            let tape = self.parsed.initial_tape(Some(name));
            (language.editing.character)(name).map(Symbol::from) == Some(program.blank)
                || tape.is_ok_and(|tape| tape.first_row() == [program.blank])
        };
        let meaning = match kind {
            NameKind::State
                if self.options.start.is_none() && language.editing.start == Some(name) =>
            {
                "the state in which the run starts"
            }
            NameKind::State
                if program.states.iter().any(|it| it.name == name && is_implied(it)) =>
            {
                "the halt state"
            }
            NameKind::Symbol if language.target.blank.is_some() && is_blank() => "the blank",
            _ => return Ok(()),
        };
        Err(Error::new(format!("{} is {}'s own name for {meaning}", quote(name), language.name)))
    }

    /// Turns what the user typed into a name. Fails if that name is invalid, built in or already in
    /// use.
    fn free_name(&self, of: &Mention, typed: &str) -> Result<String, Error> {
        let noun = if of.kind == NameKind::State { "state" } else { "symbol" };
        let new = match *self.names(of.kind) {
            Names::Fixed(reason) => return Err(Error::new(reason)),
            _ if typed.is_empty() || typed.contains(char::is_control) => {
                return Err(Error::new("type the new name, on one line"));
            }
            Names::Chosen { read, rule } => read(typed).ok_or_else(|| {
                Error::with_hint(format!("{} cannot name a {noun}", quote(typed)), rule)
            })?,
        };
        self.check_not_built_in(of.kind, &new)?;
        let is_taken = self.mentions.iter().any(|other| other.kind == of.kind && other.name == new)
            || (of.kind == NameKind::State
                && self.program().states.iter().any(|it| it.name == new));
        if is_taken && new != of.name {
            return Err(Error::new(format!("there is already a {noun} {}", quote(&new))));
        }
        Ok(new)
    }

    fn edits(&self, of: &Mention, new: &str) -> Edits {
        let mut uses: Vec<_> = self.uses(of).collect();
        uses.dedup_by_key(|mention| mention.piece);
        let edit = |mention: &Mention| {
            let range = mention.piece.start..mention.piece.end;
            let piece = &self.text()[range.clone()];
            let text = (mention.respell)(piece, &of.name, new);
            (text != piece).then_some((range, text))
        };
        uses.into_iter().filter_map(edit).collect()
    }

    /// Returns the two characters that a rename exchanges. It is `None` for a state, and in a
    /// language whose symbols are numbered names, since those keep their numbers.
    fn swap(&self, kind: NameKind, old: &str, new: &str) -> Option<Swap> {
        let character = self.language().editing.character;
        let is_character = kind == NameKind::Symbol && self.program().symbol_names.is_none();
        is_character.then_some(Swap { old: character(old)?, new: character(new)? })
    }

    fn check_same(
        &self,
        after: &Parsed,
        swap: Option<Swap>,
        old: &str,
        new: &str,
    ) -> Result<(), Error> {
        let (program, [old, new]) = (self.program(), [old, new].map(quote));
        if let Some(error) = after.diagnostics().iter().find(|found| found.is_error()) {
            let message = format!("{new} would be an error on line {}", error.line);
            return Err(Error::new(format!("{message}: {}", error.message)));
        }
        let is_total = self.language().target.needs_every_rule;
        let Some(change) = change(program, &after.program, swap, is_total) else { return Ok(()) };
        let line = |offset| program.source.line(offset);
        Err(match change {
            Change::Halting(state) => {
                let [halts, runs] =
                    if program.states[state].halts { [old, new] } else { [new, old] };
                Error::new(format!("a state named {halts} halts, and one named {runs} does not"))
            }
            Change::Verdict(state) => {
                let hint = match verdict_in_name(&program.states[state].name) {
                    Some(true) => "keep `accept` in the name, and `reject` out of it",
                    Some(false) => "keep `reject` in the name",
                    None => "keep `accept` and `reject` out of the name",
                };
                Error::with_hint("this would change whether a run that stops here accepts", hint)
            }
            Change::Range(span) => Error::new(format!(
                "a class or a range on line {} holds {old} or {new}, and would change its meaning",
                line(span.start)
            )),
            Change::Alphabet(span) => Error::with_hint(
                format!("the run on line {} would not know {new}", line(span.start)),
                "list the symbols in an `ALPHABET` line first",
            ),
            Change::At(span) => {
                Error::new(format!("this would change what line {} does", line(span.start)))
            }
            Change::Other => Error::new("this would change what the machine does"),
        })
    }

    /// Renames a symbol in `tape`, in a language whose symbols are words. If the tape runs its
    /// symbols together, the new name can make it ambiguous, and it is then rewritten with commas.
    fn rename_word(
        &self,
        tape: &str,
        old: &str,
        new: &str,
        after: &Parsed,
    ) -> Result<String, Error> {
        let is_gap = |c: char| c == ',' || c.is_whitespace();
        let cells = |parsed: &Parsed, text| Some(parsed.initial_tape(Some(text)).ok()?.rows);
        let by_word: String = tape
            .split_inclusive(is_gap)
            .map(|piece| match piece.strip_prefix(old) {
                Some(gap) if gap.chars().all(is_gap) => [new, gap].concat(),
                _ => piece.into(),
            })
            .collect();
        let Some(rows) = cells(&self.parsed, tape) else {
            let is_taken = tape.split(is_gap).any(|word| word == new);
            return if is_taken { Err(taken_outside(new)) } else { Ok(by_word) };
        };
        let by_letter = tape.replace(old, new);
        let kept = [&by_word, &by_letter].into_iter();
        let kept = kept.map(String::as_str).find(|text| cells(after, text).as_ref() == Some(&rows));
        let spell = |&symbol| after.program.symbol_text(symbol);
        let in_full = || rows.iter().flatten().map(spell).collect::<Vec<_>>().join(",");
        Ok(kept.map_or_else(in_full, String::from))
    }
}

fn rename_character(tape: &str, swap: Swap, name: &str) -> Result<String, Error> {
    if swap.old != swap.new && tape.contains(swap.new) {
        return Err(taken_outside(name));
    }
    Ok(tape.chars().map(|c| if c == swap.old { swap.new } else { c }).collect())
}

fn taken_outside(name: &str) -> Error {
    Error::new(format!("the input or a test already has {}", quote(name)))
}

/// Returns `text` after the `edits`, which must be in order and must not overlap.
pub(super) fn apply(text: &str, edits: &[(Range<usize>, String)]) -> String {
    let (mut edited, mut copied) = (String::new(), 0);
    for (range, new) in edits {
        edited.extend([text.get(copied..range.start).unwrap_or_default(), new]);
        copied = range.end;
    }
    edited + &text[copied..]
}
