//! Warns of a file that JFLAP 7.1 runs differently from JFLAP 7.0 and from us.
//!
//! As soon as two transitions of any one state overlap, JFLAP 7.1 runs the whole file with its
//! simulator for nondeterminism. That simulator knows nothing of `~`, `!`, variables or blocks.

use rustc_hash::FxHashSet;

use super::{
    automata::{Automata, Node, Transition},
    transition::BLANK,
};
use crate::{
    diagnostic::quote,
    lang::builder::Builder,
    program::{SymbolSet, Write},
};

/// A state with more special reads than this has only its first ones compared, since the comparison
/// takes quadratic time. Nearly any two of them overlap.
const MOST_COMPARED: usize = 32;

pub fn check(builder: &mut Builder, automata: &Automata) {
    let mut nodes = automata.iter().flat_map(|automaton| &automaton.nodes);
    let is_special =
        |node: &Node| node.block.is_some() || node.transitions.iter().any(uses_special_symbol);
    if !nodes.clone().any(is_special) {
        return;
    }
    let Some((node, transition)) =
        nodes.find_map(|node| Some((node, overlapping(&node.transitions)?)))
    else {
        return;
    };
    let message = format!(
        "JFLAP 7.1 may give another answer: this transition overlaps another of state {}, and 7.1 \
         then disregards `~`, `!`, variables and blocks",
        quote(&node.name)
    );
    builder.provisional_warning(
        transition.span,
        &message,
        "for the same answer there, write one transition for each symbol instead of using those",
    );
}

fn uses_special_symbol(transition: &Transition) -> bool {
    !reads_literals(transition)
        || transition.action.tapes.iter().any(|tape| tape.write == Write::Keep)
}

fn reads_literals(Transition { action, .. }: &Transition) -> bool {
    action.stores.is_none() && action.tapes.iter().all(|tape| tape.read.only().is_some())
}

/// Returns a transition that overlaps another one on every tape.
fn overlapping(transitions: &[Transition]) -> Option<&Transition> {
    let (literal, special): (Vec<_>, Vec<_>) =
        transitions.iter().partition(|it| reads_literals(it));
    let mut seen = FxHashSet::default();
    let repeats = |it: &&Transition| {
        !seen.insert(it.action.tapes.iter().map(|tape| &tape.read).cloned().collect::<Vec<_>>())
    };
    let overlaps_another = |one: &&Transition| {
        let mut others = transitions.iter().filter(|other| other.span != one.span);
        others.any(|other| {
            one.action.tapes.iter().zip(&other.action.tapes).all(|(a, b)| overlap(&a.read, &b.read))
        })
    };
    let first_special = special.into_iter().take(MOST_COMPARED).find(overlaps_another);
    first_special.or_else(|| literal.into_iter().find(repeats))
}

/// To JFLAP 7.1, a negation overlaps every letter, even the one that it excludes.
fn overlap(first: &SymbolSet, second: &SymbolSet) -> bool {
    let takes_from = |set: &SymbolSet, list: &SymbolSet| {
        !list.negated
            && list.listed().any(|symbol| set.contains(symbol) || (set.negated && symbol != BLANK))
    };
    (first.negated && second.negated) || takes_from(first, second) || takes_from(second, first)
}
