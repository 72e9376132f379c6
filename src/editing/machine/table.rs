//! A machine as a table, with a row for each state and a column for each symbol.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

use super::{notation::RuleText, written::WrittenMachine};
use crate::{
    lang::writing::{Context, Field, Value},
    program::{CoveredSymbols, Rule, State, Symbol, Write},
    source::Span,
};

/// A machine with more columns than this is listed by state.
const MOST_COLUMNS: usize = 256;
/// The members of a class get columns of their own only if the class is this small.
const MOST_MEMBERS: usize = 12;

/// Which part of the table is wanted.
#[derive(Default)]
#[cfg_attr(
    feature = "wasm",
    derive(serde::Deserialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
pub struct TableRequest {
    /// The index of the first row to describe.
    pub first_row: usize,
    /// How many rows to describe.
    pub row_count: usize,
    /// States to list although the text does not have them yet. In most languages, a state exists
    /// only once a rule mentions it.
    pub new_states: Vec<String>,
    /// Symbols to list although the text does not have them yet.
    pub new_symbols: Vec<String>,
}

/// The columns and states of a machine's table, and some of its rows.
#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct MachineTable {
    /// Whether each state has at most one rule for each column. If not, as with several tapes or
    /// with choice, there are no cells, and the rules are only listed by state.
    pub is_grid: bool,
    /// How many tapes each rule works on.
    pub tapes: usize,
    /// How many machines the script runs. A program that is no script has 0.
    pub runs: usize,
    /// Whether a cell without a rule is an error, and not just a place where the run stops.
    pub needs_every_rule: bool,
    /// The symbols, and after them each class that a rule reads.
    pub columns: Vec<TableColumn>,
    /// The name of each row's state, for all rows.
    pub states: Vec<String>,
    /// How many rules each state has, for all rows.
    pub rule_counts: Vec<usize>,
    /// The rows that were asked for.
    pub rows: Vec<TableRow>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct TableColumn {
    /// What a rule in this column reads.
    pub read: String,
    /// The symbol's code, in a language that writes symbols as codes.
    pub code: Option<u32>,
    pub is_blank: bool,
    /// Whether this is a class or a wildcard, and not one symbol.
    pub is_class: bool,
}

/// A state with its rules.
#[derive(Default, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct TableRow {
    /// The state's name.
    pub state: String,
    /// Where the text defines the state or first mentions it, in UTF-16 units.
    pub range: Option<[usize; 2]>,
    /// Whether a run starts in this state.
    pub starts: bool,
    /// Whether a run stops on entering this state.
    pub halts: bool,
    /// Whether a run that stops in this state accepts its input.
    pub accepts: bool,
    /// Whether rules can be added. A state that always halts takes none.
    pub takes_rules: bool,
    /// Whether there is an error in the state's text.
    pub has_error: bool,
    /// The state's own rules, in the order of the text.
    pub rules: Vec<TableRule>,
    /// In a grid, one for each column. It is absent where no rule matches.
    pub cells: Vec<Option<TableCell>>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct TableRule {
    /// The rule's place in UTF-16 units. Its start identifies the rule in an edit.
    pub range: [usize; 2],
    pub text: RuleText,
}

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct TableCell {
    /// The place of the rule that fires here, in UTF-16 units.
    pub range: [usize; 2],
    /// A rule for just this cell, which does what that rule does here.
    pub text: RuleText,
    /// If the rule is a more general one from another cell, what it reads. Editing this cell then
    /// adds a rule, and does not change that one.
    pub via: Option<String>,
}

impl WrittenMachine {
    /// Lists what can be read of the machine. An empty text counts as its language's smallest program.
    pub fn table(&self, request: &TableRequest) -> MachineTable {
        if let Some(smallest) = self.smallest_if_empty() {
            // The user has written nothing yet, and so has made no error.
            let mut table = smallest.table(request);
            table.rows.iter_mut().for_each(|row| row.has_error = false);
            return table;
        }
        let context = self.context();
        let mut rules = self.rules(&context);
        let mut by_state: FxHashMap<&str, Vec<&Rule>> = FxHashMap::default();
        rules
            .iter()
            .for_each(|&rule| by_state.entry(context.name(rule.state)).or_default().push(rule));
        rules.sort_by_key(|rule| rule.span.start);
        let columns = self.columns(&context, &rules, &request.new_symbols);
        let mut cells = FxHashSet::default();
        let is_grid = context.program.tape_count() == 1
            && !context.program.has_choice()
            && columns.len() <= MOST_COLUMNS
            && rules.iter().all(|rule| cells.insert((rule.state, &rule.read)))
            && !by_state.values().any(|own| hides_a_rule(own));

        let defined: FxHashMap<_, _> =
            self.states(&context).into_iter().map(|state| (&*state.name, state)).collect();
        let states = self.row_names(&context, &rules, &request.new_states);
        let faulty = self.states_with_errors(&context, &rules);
        let row = |name: &String| {
            let own = by_state.get(&**name).map_or(&[][..], Vec::as_slice);
            let shared = by_state.get("*").filter(|rules| name != "*" && rules[0].state.is_none());
            let mut row = self.row(&context, name, defined.get(&**name).copied(), own);
            row.has_error = faulty.contains(&**name);
            if is_grid && row.takes_rules {
                let candidates: Vec<_> =
                    own.iter().chain(shared.into_iter().flatten()).copied().collect();
                row.cells = columns
                    .iter()
                    .map(|(column, symbol)| self.cell(&context, &row, &candidates, column, *symbol))
                    .collect();
            }
            row
        };
        let rows = states.iter().skip(request.first_row).take(request.row_count).map(row).collect();
        MachineTable {
            is_grid,
            tapes: context.program.tape_count(),
            runs: self.runs,
            needs_every_rule: self.needs_every_rule(&context),
            columns: columns.into_iter().take(MOST_COLUMNS).map(|(column, _)| column).collect(),
            rule_counts: states
                .iter()
                .map(|name| by_state.get(&**name).map_or(0, Vec::len))
                .collect(),
            states,
            rows,
        }
    }

    /// The states in the order of their definitions, then the new ones, and last those that halt.
    fn row_names(&self, context: &Context, rules: &[&Rule], new_states: &[String]) -> Vec<String> {
        let mut states = self.states(context);
        let has_rules: FxHashSet<_> = rules.iter().map(|rule| context.name(rule.state)).collect();
        let is_only_mentioned =
            |state: &State| !has_rules.contains(&*state.name) && self.start() != Some(&state.name);
        let is_undefined =
            |state: &State| self.writer.empty_program().is_empty() && is_only_mentioned(state);
        states.sort_by_key(|state| (is_undefined(state), state.span.start));
        let (halting, working): (Vec<&State>, _) =
            states.into_iter().partition(|state| self.never_has_rules(state));
        let any_state = rules.iter().any(|rule| rule.state.is_none()).then(|| "*".into());
        let name = |state: &State| state.name.clone();
        let names =
            working.into_iter().map(name).chain(any_state).chain(new_states.iter().cloned());
        let mut seen = FxHashSet::default();
        let names =
            names.chain(halting.into_iter().map(name)).chain(self.writer.built_in_halt(context));
        names.filter(|name| seen.insert(name.clone())).collect()
    }

    fn needs_every_rule(&self, context: &Context) -> bool {
        self.language.target.needs_every_rule && self.writer.built_in_halt(context).is_some()
    }

    /// Whether the state halts whatever rules it is given.
    pub(super) fn never_has_rules(&self, state: &State) -> bool {
        state.halts && !self.writer.halts_without_rules()
    }

    fn row(&self, context: &Context, name: &str, state: Option<&State>, own: &[&Rule]) -> TableRow {
        let is_built_in = self.writer.built_in_halt(context).is_some_and(|halt| halt == name);
        let can_stop = |state: &State| state.halts || !self.needs_every_rule(context);
        let mut rules: Vec<_> = own.iter().map(|rule| self.list_rule(context, rule)).collect();
        rules.sort_by_key(|rule| rule.range);
        TableRow {
            state: name.into(),
            range: state.map(|state| range(context, state.span)).filter(|[start, end]| start < end),
            starts: self.start() == Some(name),
            halts: is_built_in || state.is_some_and(|state| state.halts),
            accepts: state.is_some_and(|state| state.accepts == Some(true) && can_stop(state)),
            takes_rules: !rules.is_empty()
                || !(is_built_in || state.is_some_and(|state| self.never_has_rules(state))),
            rules,
            ..TableRow::default()
        }
    }

    /// `candidates` are the rules that apply in the row's state, in order of precedence. `symbol` is
    /// `None` in the column of a class.
    fn cell(
        &self,
        context: &Context,
        row: &TableRow,
        candidates: &[&Rule],
        column: &TableColumn,
        symbol: Option<Symbol>,
    ) -> Option<TableCell> {
        let Some(symbol) = symbol else {
            let rule = row.rules.iter().find(|rule| rule.text.reads[0] == column.read)?;
            return Some(TableCell { range: rule.range, text: rule.text.clone(), via: None });
        };
        let rule = candidates.iter().find(|rule| rule.read.contains(symbol))?;
        let mut text = self.show_rule(context, rule);
        let via = std::mem::replace(&mut text.reads[0], column.read.clone());
        let is_own = via == column.read && text.state == row.state;
        if !is_own && matches!(rule.write, Write::Keep | Write::Translate(_)) {
            text.writes[0] = self.show_symbol(context, rule.written(symbol));
        }
        text.state = row.state.clone();
        Some(TableCell { range: range(context, rule.span), text, via: (!is_own).then_some(via) })
    }

    /// Each column with its symbol. Declared symbols keep their order. Others are sorted, with the blank last.
    fn columns(
        &self,
        context: &Context,
        rules: &[&Rule],
        new_symbols: &[String],
    ) -> Vec<(TableColumn, Option<Symbol>)> {
        let program = context.program;
        let mut symbols = self.writer.alphabet(context).unwrap_or_default();
        let mut others: Vec<_> = program.tape.first_row().to_vec();
        for (read, write, _) in rules.iter().flat_map(|rule| rule.tapes()) {
            others.extend(read.listed().take(if read.listed().nth(MOST_MEMBERS).is_none() {
                MOST_MEMBERS
            } else {
                0
            }));
            others.extend(if let &Write::Symbol(symbol) = write { Some(symbol) } else { None });
        }
        others.extend(new_symbols.iter().filter_map(|typed| {
            match self.read_symbol(context, Field::Read(0), typed) {
                Value::Symbol(name) => context.symbol(&name),
                _ => None,
            }
        }));
        let mut others = Symbol::distinct(others);
        others.retain(|&symbol| symbol != program.blank);
        others.extend(
            Some(program.blank)
                .filter(|&blank| blank != Symbol::NONE && program.symbol_names.is_none()),
        );
        let mut seen = FxHashSet::default();
        symbols.extend(others);
        symbols.retain(|&symbol| seen.insert(symbol));

        let of_symbol = |symbol: Symbol| {
            let (read, code) =
                (self.show_symbol(context, symbol), program.writes_codes.then_some(symbol.0));
            (
                TableColumn { read, code, is_blank: symbol == program.blank, is_class: false },
                Some(symbol),
            )
        };
        let mut sets = FxHashSet::default();
        let general = rules.iter().filter(|rule| {
            rule.other_tapes.is_empty() && (rule.read.only().is_none() || rule.stores.is_some())
        });
        let general =
            general.filter(|rule| rule.read.is_any() || sets.insert((&rule.read, rule.stores)));
        let mut classes: Vec<_> =
            general.map(|rule| self.show_rule(context, rule).reads.remove(0)).collect();
        // The wildcard's column is always there, so that a rule for all other symbols can be added.
        let any = self.writer.wildcard().map(|_| self.show(context, Field::Read(0), &Value::Any));
        let mut seen: FxHashSet<_> = any.iter().cloned().collect();
        classes.retain(|class| seen.insert(class.clone()));
        let of_class =
            |read| (TableColumn { read, code: None, is_blank: false, is_class: true }, None);
        symbols
            .into_iter()
            .map(of_symbol)
            .chain(classes.into_iter().chain(any).map(of_class))
            .collect()
    }

    /// The names of the states in whose text there is an error.
    fn states_with_errors<'c>(
        &self,
        context: &Context<'c>,
        rules: &[&'c Rule],
    ) -> FxHashSet<&'c str> {
        let states = self.states(context).into_iter().filter(|state| !self.never_has_rules(state));
        let mut places: Vec<_> = states.map(|state| (state.span, &*state.name)).collect();
        places.extend(rules.iter().map(|rule| (rule.span, context.name(rule.state))));
        places.sort_by_key(|(span, _)| span.start);
        let names_its_state = self.writer.order(1).contains(&Field::State);
        let blamed = |offset: usize| {
            let &(span, name) =
                places[..places.partition_point(|(span, _)| span.start <= offset)].last()?;
            // Where rules stand below a heading, an error belongs to the state above it.
            if offset < span.end || !names_its_state {
                return Some(name);
            }
            // A rule with an error may be missing from the program, but it is still in the tree.
            let rule = context.tree().parts().rfind(|part| part.span().start <= offset)?;
            let first_word = rule.descendants().find(|token| token.kind.is_value())?.text();
            places.iter().map(|&(_, name)| name).find(|&name| name == first_word)
        };
        let errors = self
            .parsed
            .diagnostics()
            .iter()
            .filter(|found| found.is_error() && context.is_in_scope(found.span));
        errors.filter_map(|error| blamed(error.span.start)).collect()
    }

    /// Describes every rule of the program, in the program's order and from all of a script's runs.
    /// A rule that only fills a place in the text is marked `true`.
    #[cfg(feature = "wasm")]
    pub(crate) fn all_rules(&self) -> Vec<(TableRule, bool)> {
        let context = self.context();
        let describe =
            |rule| (self.list_rule(&context, rule), self.writer.is_placeholder(&context, rule));
        context.program.rules.iter().map(describe).collect()
    }

    fn list_rule(&self, context: &Context, rule: &Rule) -> TableRule {
        TableRule { range: range(context, rule.span), text: self.show_rule(context, rule) }
    }

    /// The names of the states in whose text there is an error.
    pub fn faulty_states(&self) -> Vec<String> {
        let context = self.context();
        self.states_with_errors(&context, &self.rules(&context))
            .into_iter()
            .map(String::from)
            .collect()
    }
}

/// Whether a general rule comes before a rule for one of its symbols. That rule never fires, so a
/// grid would have no cell for it.
fn hides_a_rule(own: &[&Rule]) -> bool {
    let mut covered = CoveredSymbols::default();
    own.iter().any(|rule| covered.claim(&rule.read).is_empty() && rule.read.only().is_some())
}

fn range(context: &Context, span: Span) -> [usize; 2] {
    [span.start, span.end].map(|offset| context.program.source.utf16(offset))
}
