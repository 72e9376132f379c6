//! Random edits of a machine, in every language, compared with a plain model of that machine.

mod common;

use std::{collections::BTreeMap, fs, ops::Range};

use common::{for_each_case, tally::Tally};
use proptest::{collection::vec, prelude::*, sample::Index};
use turingdeck::{
    Language, ParseOptions, RunOptions, Severity, Status, parse, run,
    unstable::{Edited, MachineEdit, MachineTable, RuleText, TableRequest, WrittenMachine},
};

/// Small programs in the less usual layouts. The examples have the usual ones.
const ODD_LAYOUTS: [(Language, &str); 9] = [
    (Language::Tur, "0abR10'_'_H1ba<0"),
    (Language::Tau, "symbols=x,a,b start=A---A{a=b,L,B _=x,S,HALT}B{_=a,R,A} # the end"),
    (Language::ScripTur, "(97,98,1,3)(0,0,0,0)\n\n( 98 , 97 , -1 , 1 )"),
    (
        Language::TuringLang,
        "ALPHABET [ab]\n  TAPE [ab] # two cells\n  s abRt   bbXH  INIT # first\n  t baLs\nRUN\nREAD",
    ),
    (Language::Morphett, "; counts\n0    a  b  R  next ! ; pause\nnext *  *  L  halt"),
    (
        Language::TuringmachineIo,
        "blank: ' '\nstart state: s\ntable:\n  s: {a: R, b: {L: t}} # flow\n  t:\n    a:\n      write: b # why\n      R: s\n  u:\n",
    ),
    (Language::Bbchallenge, "1RB1LB_1LA--- # two states"),
    (
        Language::Jflap,
        "<structure><type>turing</type><state id='4'><initial/></state><!-- ends --><state id='2'/>\
        <transition><from>4</from><to>2</to><read>a</read></transition></structure>",
    ),
    (Language::Tms, "init: s // first\naccept: t\ns, a\nt, b, > // done\nt, _\ns, _, -"),
];

/// What a table says of a machine.
#[derive(Clone, Debug, Default, PartialEq)]
struct Model {
    rules: Vec<RuleText>,
    start: Option<String>,
    accepting: Vec<String>,
}

fn whole_table(machine: &WrittenMachine) -> MachineTable {
    machine.table(&TableRequest { row_count: usize::MAX, ..TableRequest::default() })
}

impl Model {
    fn of(table: &MachineTable) -> Self {
        let named = |test: fn(&turingdeck::unstable::TableRow) -> bool| {
            table.rows.iter().filter(move |row| test(row)).map(|row| row.state.clone())
        };
        let rules = table.rows.iter().flat_map(|row| &row.rules).map(|rule| rule.text.clone());
        Self {
            rules: rules.collect(),
            start: named(|row| row.starts).next(),
            accepting: named(|row| row.accepts).collect(),
        }
        .sorted()
    }

    fn sorted(mut self) -> Self {
        self.rules.sort();
        self.accepting.sort();
        self
    }

    /// What the machine should be after `edit`. `old` is the rule that the edit names, if any.
    fn after(
        mut self,
        edit: &MachineEdit,
        old: Option<&RuleText>,
        renamed: &[(String, String)],
    ) -> Self {
        self.rules.retain(|rule| Some(rule) != old);
        let mut new_rule = None;
        match edit {
            MachineEdit::AddRule { rule } | MachineEdit::ChangeRule { rule, .. } => {
                new_rule = Some(rule.clone())
            }
            MachineEdit::RemoveState { name } => {
                self.rules.retain(|rule| rule.state != *name && rule.next != *name);
                self.accepting.retain(|other| other != name);
            }
            MachineEdit::RemoveSymbol { name } => {
                self.rules.retain(|rule| !rule.reads.contains(name) && !rule.writes.contains(name))
            }
            MachineEdit::SetStart { name } => self.start = Some(name.clone()),
            MachineEdit::SetAccepting { name, accepts } => {
                self.accepting.retain(|other| other != name);
                self.accepting.extend(accepts.then(|| name.clone()));
            }
            _ => {}
        }
        for name in self.rules.iter_mut().flat_map(|rule| [&mut rule.state, &mut rule.next]) {
            *name =
                renamed.iter().find(|(old, _)| old == name).map_or(&*name, |(_, new)| new).clone();
        }
        self.rules.extend(new_rule);
        self.sorted()
    }

    /// How many steps the machine takes on a blank tape, up to `most`. It must have only rules for
    /// single symbols, on one tape.
    fn steps(&self, blank: &str, halting: &[&str], most: u64) -> Option<u64> {
        let (mut state, mut head, mut tape) = (self.start.as_deref()?, 0, BTreeMap::new());
        for step in 0..most {
            let read = *tape.get(&head).unwrap_or(&blank);
            let rule = self.rules.iter().find(|rule| rule.state == state && rule.reads[0] == read);
            let Some(rule) = rule.filter(|_| !halting.contains(&state)) else { return Some(step) };
            tape.insert(head, &*rule.writes[0]);
            head += ["L", "S", "R"].iter().position(|way| *way == rule.moves[0])? as i64 - 1;
            state = &rule.next;
        }
        Some(most)
    }
}

/// The random numbers from which one edit is made.
type Picks = (u8, [Index; 6]);

/// An edit that suits the machine, and the rule that it names.
fn make_edit(
    language: Language,
    table: &MachineTable,
    (kind, picks): Picks,
) -> Option<(MachineEdit, Option<RuleText>)> {
    let mut symbols: Vec<_> =
        table.columns.iter().filter(|it| !it.is_class).map(|it| it.read.clone()).collect();
    let mut states: Vec<_> = table.states.iter().filter(|name| *name != "*").cloned().collect();
    let existing = picks[0].get(&states).clone();
    symbols.extend(match language {
        Language::Bbchallenge => vec![symbols.len().to_string()],
        Language::Tau => vec!["k".into(), "long".into()],
        _ => vec!["k".into(), "<".into(), "🐑".into()],
    });
    states.push(match language {
        Language::Bbchallenge => {
            char::from(b'A' + table.rows.iter().filter(|row| row.takes_rules).count() as u8).into()
        }
        Language::ScripTur => (states.len() + 1).to_string(),
        Language::Tur => "\"new\"".into(),
        _ => "new".into(),
    });
    let on_tapes = |pick: Index, from: &[String]| {
        (0..table.tapes)
            .map(|tape| from[(pick.index(from.len()) + tape) % from.len()].clone())
            .collect()
    };
    let ways = ["L", "R", "L", "R", "S"].map(String::from);
    let rule = RuleText {
        state: picks[0].get(&states).clone(),
        reads: on_tapes(picks[1], &symbols),
        writes: on_tapes(picks[2], &symbols),
        moves: on_tapes(picks[3], &ways),
        next: picks[4].get(&states).clone(),
    };
    let rules: Vec<_> = table.rows.iter().flat_map(|row| &row.rules).collect();
    let old = (!rules.is_empty()).then(|| *picks[5].get(&rules));
    let edit = match kind {
        0..=5 => MachineEdit::AddRule { rule },
        6..=9 => {
            let mut new = old?.text.clone();
            match kind {
                6 => new.writes = rule.writes,
                7 => (new.moves, new.next) = (rule.moves, rule.next),
                8 => new.next = rule.next,
                _ => new = RuleText { state: new.state, ..rule },
            }
            return Some((
                MachineEdit::ChangeRule { at: old?.range[0], rule: new },
                Some(old?.text.clone()),
            ));
        }
        10 | 11 => {
            return Some((MachineEdit::RemoveRule { at: old?.range[0] }, Some(old?.text.clone())));
        }
        12 => MachineEdit::AddState { name: None, taken: Vec::new(), position: None },
        13 => MachineEdit::RemoveState { name: existing },
        14 => MachineEdit::AddSymbol { name: rule.reads[0].clone() },
        15 => MachineEdit::RemoveSymbol { name: rule.reads[0].clone() },
        16 => MachineEdit::SetStart { name: existing },
        17 => MachineEdit::SetAccepting { name: existing, accepts: picks[1].index(3) > 0 },
        _ => MachineEdit::SetHalting { name: existing, halts: picks[1].index(3) > 0 },
    };
    Some((edit, None))
}

/// Each comment's text, with its offset in UTF-16 units.
fn comments(language: Language, text: &str) -> Vec<(usize, &str)> {
    let (open, close) = match language {
        Language::Tur | Language::ScripTur => return Vec::new(),
        Language::Morphett => ("; ", "\n"),
        Language::Tms => ("// ", "\n"),
        Language::Jflap => ("<!--", "-->"),
        _ => ("# ", "\n"),
    };
    let comment =
        |(at, _)| (text[..at].encode_utf16().count(), text[at..].split(close).next().unwrap());
    text.match_indices(open).map(comment).collect()
}

/// The parts of the text that an edit removes: rules, and a state with all that stands below its name.
fn removed_parts(edit: &MachineEdit, table: &MachineTable, after: &Model) -> Vec<Range<usize>> {
    let rules = table
        .rows
        .iter()
        .flat_map(|row| &row.rules)
        .filter(|rule| !after.rules.contains(&rule.text));
    let mut parts: Vec<_> = rules.map(|rule| rule.range[0]..rule.range[1]).collect();
    match edit {
        MachineEdit::ChangeRule { .. } => parts.clear(),
        MachineEdit::RemoveState { name } => {
            let starts = || table.rows.iter().filter_map(|row| Some((&row.state, row.range?[0])));
            let start = starts().find(|(state, _)| *state == name).map_or(0, |(_, start)| start);
            parts.push(
                start
                    ..starts()
                        .map(|(_, other)| other)
                        .filter(|&other| other > start)
                        .min()
                        .unwrap_or(usize::MAX),
            );
        }
        _ => {}
    }
    parts
}

/// Applies the edit's steps to `before`, which must give its text, and then undoes them.
fn check_steps(before: &str, edited: &Edited) {
    let mut units: Vec<u16> = before.encode_utf16().collect();
    let mut undo = Vec::new();
    for (range, new) in edited.steps.iter().flat_map(|step| step.iter().rev()) {
        let new: Vec<u16> = new.encode_utf16().collect();
        undo.push((
            range.start..range.start + new.len(),
            units.splice(range.clone(), new).collect::<Vec<_>>(),
        ));
    }
    assert_eq!(String::from_utf16(&units).unwrap(), edited.machine.text());
    for (range, old) in undo.into_iter().rev() {
        units.splice(range, old);
    }
    assert_eq!(String::from_utf16(&units).unwrap(), before);
}

/// Runs the text, if the model can say what should happen. Returns whether it could.
fn check_run(
    language: Language,
    text: &str,
    options: &ParseOptions,
    table: &MachineTable,
    model: &Model,
) -> bool {
    let parsed = parse(text, options);
    let is_symbol =
        |word: &String| table.columns.iter().any(|column| column.read == *word && !column.is_class);
    let is_plain = |rule: &RuleText| {
        is_symbol(&rule.reads[0])
            && is_symbol(&rule.writes[0])
            && rule.state != "*"
            && rule.next != "*"
    };
    let blank = table.columns.iter().find(|column| column.is_blank);
    let Some(blank) = blank.filter(|_| {
        parsed.is_ok()
            && table.is_grid
            && model.rules.iter().all(is_plain)
            && !text.contains("<block")
    }) else {
        return false;
    };
    let halting: Vec<_> =
        table.rows.iter().filter(|row| row.halts).map(|row| &*row.state).collect();
    let Some(expected) = model.steps(&blank.read, &halting, 50) else { return false };
    let mut running = RunOptions::default();
    (running.input, running.max_steps, running.plain) =
        (Some(String::new()), "50".parse().ok(), true);
    let result = run(&parsed, &running);
    let steps: u64 = result.steps.to_string().parse().unwrap();
    // bbchallenge counts a cell without a rule as a step.
    let is_one_more = language == Language::Bbchallenge
        && result.status == Status::Halted
        && steps == expected + 1;
    assert!(steps == expected || is_one_more, "{steps} steps, not {expected}:\n{text}");
    true
}

fn programs(language: Language) -> Vec<String> {
    let files = fs::read_dir(format!("examples/{language}")).unwrap();
    let mut programs: Vec<_> =
        files.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    programs.retain(|text| text.len() < 6000 && parse(text, &language.into()).is_ok());
    programs.sort();
    let odd = ODD_LAYOUTS
        .iter()
        .filter(|(other, _)| *other == language)
        .map(|(_, text)| text.to_string());
    programs.extend(odd.clone().chain(odd).chain([String::new(), String::new()]));
    programs
}

/// Checks that the table `after` the edit holds the machine that the edit asked for.
fn check_machine(
    language: Language,
    edit: &MachineEdit,
    mut intended: Model,
    after: &MachineTable,
    context: &str,
) {
    let mut actual = Model::of(after);
    // To let a new rule win, JFLAP's `~` and a YAML list give up its symbol, so such a rule may change.
    if let MachineEdit::AddRule { rule: new } = edit
        && matches!(language, Language::Jflap | Language::TuringmachineIo)
    {
        let is_general = |rule: &RuleText| {
            rule.state == new.state
                && rule.reads.len() == 1
                && rule.reads[0].chars().count() > 1
                && rule.reads[0] != "blank"
        };
        let count = |model: &mut Model| model.rules.extract_if(.., |rule| is_general(rule)).count();
        // A list that is left with one symbol becomes a rule for that symbol.
        let narrowed = count(&mut intended) - count(&mut actual);
        let extra: Vec<_> = actual
            .rules
            .extract_if(.., |rule| rule.state == new.state && !intended.rules.contains(rule))
            .collect();
        assert_eq!(extra.len(), narrowed, "{context}");
    }
    // A TuringLang machine without a start gets one with its first rule.
    intended.start = intended.start.or(actual.start.clone());
    // Elsewhere than in JFLAP and tms, a state accepts by its name, while it is mentioned.
    if !matches!(language, Language::Jflap | Language::Tms) {
        intended.accepting.clone_from(&actual.accepting);
    }
    assert_eq!(actual, intended, "{context}");
}

/// Checks that the text has no error, other than that a state still lacks rules.
fn check_errors(text: &str, options: &ParseOptions, context: &str) {
    for found in parse(text, options).diagnostics() {
        let is_unfinished =
            ["has no rule for", "has no rules"].iter().any(|words| found.message.contains(words));
        assert!(found.severity != Severity::Error || is_unfinished, "{}: {context}", found.message);
    }
}

fn check_random_edits(language: Language) {
    let (accepted, compared_runs) = (Tally::default(), Tally::default());
    let programs = programs(language);
    let cases = (any::<Index>(), vec((0..19u8, any::<[Index; 6]>()), 1..12));
    for_each_case(150, cases, |(program, edits)| {
        let (mut text, mut options) =
            (program.get(&programs).clone(), ParseOptions::from(language));
        for picks in edits {
            let machine = WrittenMachine::new(&text, &options, 0).unwrap();
            let before = whole_table(&machine);
            let Some((edit, old)) = make_edit(language, &before, picks) else { continue };
            let outcome = machine.edit(&edit);
            let kind = format!("{edit:?}").split(' ').next().unwrap().to_owned();
            if kind.ends_with("Rule") || kind.ends_with("State") {
                accepted.record(kind, outcome.is_ok());
            }
            // This refusal is the last check of an edit, and means that a writer has gone wrong.
            let refusal = outcome.as_ref().err().map(ToString::to_string).unwrap_or_default();
            assert!(!refusal.contains("edit the text instead"), "{edit:?}: {refusal}\n{text}");
            let Ok(edited) = outcome else { continue };

            options.start = edited.start.clone().or(options.start);
            let new_text = edited.machine.text().to_owned();
            let after = whole_table(&WrittenMachine::new(&new_text, &options, 0).unwrap());
            let context = format!("{edit:?}\n--- before\n{text}\n--- after\n{new_text}");
            let intended = Model::of(&before).after(&edit, old.as_ref(), &edited.renamed);
            check_machine(language, &edit, intended, &after, &context);
            let model = Model::of(&after);
            let removed = removed_parts(&edit, &before, &model);
            for (at, comment) in comments(language, &text) {
                let was_removed = removed.iter().any(|part| part.contains(&at));
                assert!(new_text.contains(comment) || was_removed, "{comment} is lost: {context}");
            }
            check_errors(&new_text, &options, &context);
            check_steps(&text, &edited);
            // The model has no script, and no tape that ends.
            if language != Language::TuringLang {
                compared_runs
                    .record("runs", check_run(language, &new_text, &options, &after, &model));
            }
            text = new_text;
        }
    });
    accepted.assert_at_least(10);
    if language != Language::TuringLang {
        compared_runs.assert_at_least(2);
    }
}

macro_rules! tests {
    ($($name:ident: $language:ident,)*) => {$(
        #[test]
        fn $name() {
            check_random_edits(Language::$language);
        }
    )*};
}

tests! {
    edits_in_tur: Tur,
    edits_in_tau: Tau,
    edits_in_scriptur: ScripTur,
    edits_in_turinglang: TuringLang,
    edits_in_morphett: Morphett,
    edits_in_turingmachine_io: TuringmachineIo,
    edits_in_bbchallenge: Bbchallenge,
    edits_in_jflap: Jflap,
    edits_in_tms: Tms,
}
