//! Gives states and symbols names that the target language can spell. A name that is already valid
//! there is kept where possible.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{edit::halt_name, report::Conversion};
use crate::{
    diagnostic::quote,
    lang::target::{StateNaming, Target, Verdicts},
    program::{Flat, verdict_in_name},
};

pub fn rename(flat: &mut Flat, target: &Target, report: &mut Conversion) {
    rename_states(flat, target, report);
    rename_symbols(flat, target, report);
    let states = report
        .renamed_states
        .iter()
        .map(|(old, new)| format!("state {} is now {}", quote(old), quote(new)));
    let symbols = report.renamed_symbols.iter().map(|(old, new)| match (&**old, &**new) {
        (" ", _) => format!("a space is now {}", quote(new)),
        (_, " ") => format!("symbol {} is now the blank", quote(old)),
        _ => format!("symbol {} is now {}", quote(old), quote(new)),
    });
    report.notes.extend(states.chain(symbols));
}

fn rename_states(flat: &mut Flat, target: &Target, report: &mut Conversion) {
    let halts = flat.states.iter().filter(|state| state.halts()).count();
    let mut working = 0..;
    let preferred_names: Vec<_> = flat
        .states
        .iter()
        .map(|state| {
            let index = if state.halts() { None } else { working.next() };
            let name_gives_verdict = state.halts() && target.verdicts == Verdicts::ByName;
            let is_misnamed = name_gives_verdict && verdict_in_name(&state.name) != state.accepts;
            (target.state_name)(StateNaming {
                name: if is_misnamed { halt_name(state.accepts) } else { &state.name },
                index,
                is_only_halt: state.halts() && halts == 1 && state.accepts.is_none(),
            })
        })
        .collect();
    // When several states prefer the same name, the start state gets it first, then a state that
    // already has that name. The others get a suffix such as `_2`.
    let mut owners: FxHashMap<&str, usize> = FxHashMap::default();
    for unchanged in [true, false] {
        for (state, preferred) in preferred_names.iter().enumerate() {
            if state == 0 || (*preferred == flat.states[state].name) == unchanged {
                owners.entry(preferred).or_insert(state);
            }
        }
    }
    let mut numbers: FxHashMap<&str, usize> = FxHashMap::default();
    let merged = report.renamed_states.len();
    for (index, (state, preferred)) in flat.states.iter_mut().zip(&preferred_names).enumerate() {
        let mut name = preferred.clone();
        while owners.get(&*name).is_some_and(|&owner| owner != index) {
            let number = numbers.entry(preferred).or_insert(1);
            *number += 1;
            name = format!("{preferred}_{number}");
        }
        if state.halts() {
            report.renamed_states[..merged].iter_mut().for_each(|(_, new)| new.clone_from(&name));
        }
        let old = std::mem::replace(&mut state.name, name.clone());
        report.renamed_states.extend((!state.is_helper).then_some((old, name)));
    }
    report.renamed_states.retain(|(old, new)| old != new);
}

fn rename_symbols(flat: &mut Flat, target: &Target, report: &mut Conversion) {
    let count = flat.symbols.len();
    let mut taken: FxHashSet<&str> = target.blank.into_iter().collect();
    let keeps: Vec<_> = flat
        .symbols
        .iter()
        .enumerate()
        .map(|(index, name)| {
            (index > 0 || target.blank.is_none())
                && (target.can_spell)(name, count)
                && taken.insert(name)
        })
        .collect();
    let mut spare =
        ('0'..='9').chain('a'..='z').chain('A'..='Z').chain('\u{4e00}'..).map(String::from);
    let mut names: Vec<String> = Vec::new();
    let mut given: FxHashMap<String, usize> = FxHashMap::default();
    for (index, old) in flat.symbols.iter().enumerate() {
        let is_free = |name: &String| {
            (target.can_spell)(name, count) && !taken.contains(&**name) && !given.contains_key(name)
        };
        let candidates = if index == 0 {
            vec!["blank".into(), "_".into()]
        } else {
            old.chars().take(8).map(String::from).collect()
        };
        let name = match target.blank {
            Some(blank) if index == 0 => blank.into(),
            _ if keeps[index] => old.clone(),
            _ => candidates
                .into_iter()
                .find(is_free)
                .or_else(|| spare.find(is_free))
                .unwrap_or_default(),
        };
        given.insert(name.clone(), index);
        report.renamed_symbols.extend((name != *old).then(|| (old.clone(), name.clone())));
        names.push(name);
    }
    flat.symbols = names;
}
