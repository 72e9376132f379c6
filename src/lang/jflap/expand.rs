//! Expands JFLAP's nested building blocks into one flat list of states.
//!
//! Each use of a block gets its own copy of the block's states. The rules of such a state are its
//! own transitions, followed by those of each enclosing block, with lower precedence at each level.
//! Only the copies that some rule leads to are made.

use rustc_hash::FxHashMap;

use super::automata::{Automata, Node, Transition};
use crate::{
    diagnostic::quote,
    lang::builder::Builder,
    limits,
    program::{Rule, State, StateId, Symbol, VariableId, Write, live_rules},
    source::Span,
};

/// A state or a block within one particular copy of an automaton.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    /// The index in `Expansion::places` of the enclosing block, or `None` in the main automaton.
    around: Option<usize>,
    automaton: usize,
    node: usize,
}

struct Expansion<'a> {
    automata: &'a Automata,
    variables: FxHashMap<Symbol, VariableId>,
    /// Every place entered so far, with its state in the program if it has become one.
    places: Vec<(Place, Option<StateId>)>,
    indices: FxHashMap<Place, usize>,
    /// The place of each state of the program, indexed by the state's id.
    leaves: Vec<Place>,
    /// How many states and rules have been made inside blocks, to check against the limit.
    parts: usize,
}

pub fn expand(builder: &mut Builder, automata: &Automata) {
    let Some((outermost, blocks)) = automata.split_last() else { return };
    let mut expansion = Expansion {
        automata,
        variables: declare_variables(builder, automata),
        places: Vec::new(),
        indices: FxHashMap::default(),
        leaves: Vec::new(),
        parts: 0,
    };
    for (index, node) in outermost.nodes.iter().enumerate() {
        let state = expansion.enter(Place { around: None, automaton: blocks.len(), node: index });
        if expansion.parts > limits::BLOCK_PARTS {
            return too_many_parts(builder, node.span);
        }
        if outermost.initial == Some(index) {
            builder.program.start = state;
        }
        for transition in node.transitions.iter().filter(|_| node.is_final) {
            let message = format!(
                "this transition never fires: state {} is final, and accepts at once",
                quote(&node.name)
            );
            builder.provisional_warning(
                transition.span,
                &message,
                "delete it, or make the state not final",
            );
        }
    }
    while let Some(&place) = expansion.leaves.get(builder.program.states.len()) {
        let state = expansion.state(place);
        let rules = expansion.rules(builder.program.states.len(), place);
        if expansion.parts > limits::BLOCK_PARTS {
            return too_many_parts(
                builder,
                expansion.outwards(place).last().map_or(state.span, |top| expansion.node(top).span),
            );
        }
        builder.program.states.push(state);
        builder.program.rules.extend(rules);
    }
    // Each automaton was drawn on a canvas of its own, so together their positions make no picture.
    if expansion.leaves.iter().any(|place| place.around.is_some()) {
        builder.program.states.iter_mut().for_each(|state| state.position = None);
    }
    automata
        .iter()
        .flat_map(|automaton| &automaton.nodes)
        .for_each(|node| warn_of_hidden(builder, node));
}

/// Lowers the main automaton alone, for editing. A block is one state, a transition that never
/// fires is kept, and a name that repeats gets a number, so that an edit can tell its states apart.
pub fn keep_as_written(builder: &mut Builder, automata: &Automata) {
    let Some(outermost) = automata.last() else { return };
    let variables = declare_variables(builder, automata);
    let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
    builder.program.start = outermost.initial.unwrap_or(0);
    for (id, node) in outermost.nodes.iter().enumerate() {
        let name = match *uses.entry(&node.name).and_modify(|uses| *uses += 1).or_insert(1) {
            1 => node.name.clone(),
            number => format!("{} ({number})", node.name),
        };
        builder.program.states.push(state_of(node, &name, node.is_final));
        builder.program.rules.extend(node.transitions.iter().filter_map(|transition| {
            Some(Rule { next: Some(transition.to), ..rule_of(transition, id, 0, &variables)? })
        }));
    }
}

fn state_of(node: &Node, name: &str, accepts: bool) -> State {
    State {
        halts: accepts,
        accepts: Some(accepts),
        position: node.position,
        ..State::new(name, node.span)
    }
}

/// Makes a rule for `state` from a transition that belongs to the block `level` levels above it,
/// where 0 is the state itself. The caller sets the rule's next state.
fn rule_of(
    transition: &Transition,
    state: StateId,
    level: u32,
    variables: &FxHashMap<Symbol, VariableId>,
) -> Option<Rule> {
    let action = &transition.action;
    let mut rule = Rule::on_tapes(state, action.tapes.clone(), state, transition.span)?;
    rule.rank = Some(2 * level + u32::from(action.is_fallback()));
    rule.stores = action.stores.map(|letter| variables[&letter]);
    if let Write::Symbol(letter) = rule.write
        && let Some(&variable) = variables.get(&letter)
    {
        rule.write = Write::Variable(variable);
    }
    Some(rule)
}

fn too_many_parts(builder: &mut Builder, block: Span) {
    let message =
        format!("the blocks expand to more than {} states and rules", limits::BLOCK_PARTS);
    builder.error(block, &message, "each use of a block is a copy; use fewer blocks inside blocks");
}

fn warn_of_hidden(builder: &mut Builder, node: &Node) {
    if node.transitions.iter().any(|transition| transition.action.tapes[0].read.is_any()) {
        for hidden in node.transitions.iter().filter(|transition| transition.action.is_fallback()) {
            builder.provisional_warning(
                hidden.span,
                "this transition never fires: `~` in the same state takes every symbol first",
                "`!` counts only when no other transition matches; delete one",
            );
        }
    }
}

/// Gives an id to each variable that a transition stores into. A variable keeps its value for the
/// whole run, so all automata share the same ids.
fn declare_variables(builder: &mut Builder, automata: &Automata) -> FxHashMap<Symbol, VariableId> {
    let letters = &mut builder.program.variant.variables;
    let mut ids = FxHashMap::default();
    let transitions =
        automata.iter().flat_map(|automaton| &automaton.nodes).flat_map(|node| &node.transitions);
    for letter in transitions.filter_map(|transition| transition.action.stores) {
        ids.entry(letter).or_insert_with(|| {
            letters.push(letter);
            letters.len() - 1
        });
    }
    ids
}

impl<'a> Expansion<'a> {
    fn node(&self, place: Place) -> &'a Node {
        &self.automata[place.automaton].nodes[place.node]
    }

    /// Whether `place` is a final state of the main automaton. JFLAP ignores final states inside a
    /// block.
    fn accepts(&self, place: Place) -> bool {
        place.around.is_none() && self.node(place).is_final
    }

    /// Yields `place`, and then each block that encloses it, from the innermost outwards.
    fn outwards(&self, place: Place) -> impl Iterator<Item = Place> {
        std::iter::successors(Some(place), |place| Some(self.places[place.around?].0))
    }

    /// Returns the state that a run is in after it enters `place`, and creates that state if it is
    /// new. Entering a block means entering its initial state.
    fn enter(&mut self, mut place: Place) -> StateId {
        loop {
            let index = *self.indices.entry(place).or_insert_with(|| {
                self.parts += usize::from(place.around.is_some());
                self.places.push((place, None));
                self.places.len() - 1
            });
            let block = self.node(place).block.filter(|_| !self.accepts(place));
            match block.and_then(|block| Some((block, self.automata[block].initial?))) {
                Some((automaton, node)) => place = Place { around: Some(index), automaton, node },
                None => {
                    return *self.places[index].1.get_or_insert_with(|| {
                        self.leaves.push(place);
                        self.leaves.len() - 1
                    });
                }
            }
        }
    }

    fn state(&self, place: Place) -> State {
        let (node, accepts) = (self.node(place), self.accepts(place));
        let name = if place.around.is_some() { self.path(place) } else { node.name.clone() };
        state_of(node, &name, accepts)
    }

    /// Names a state inside blocks by its path, such as `copy.q2`. Long paths are shortened to save
    /// memory, since every copy of a block stores them again.
    fn path(&self, place: Place) -> String {
        const MOST_LEVELS: usize = 6;
        const LONGEST_NAME: usize = 40;
        let name = |place| self.node(place).name.chars().take(LONGEST_NAME).collect();
        let mut names: Vec<String> = self.outwards(place).take(MOST_LEVELS).map(name).collect();
        names.reverse();
        names.join(".")
    }

    fn rules(&mut self, state: StateId, place: Place) -> Vec<Rule> {
        // An accepting state has no rules. Neither has a block that became a state, since it is
        // either final or has no initial state.
        if self.accepts(place) || self.node(place).block.is_some() {
            return Vec::new();
        }
        let (mut rules, mut targets) = (Vec::new(), Vec::new());
        for (level, from) in (0..).zip(self.outwards(place)) {
            for transition in &self.node(from).transitions {
                rules.extend(rule_of(transition, state, level, &self.variables));
                targets.push(Place { node: transition.to, ..from });
            }
        }
        let live = live_rules(&rules, &Vec::from_iter(0..rules.len()));
        let resolve =
            |index: usize| Rule { next: Some(self.enter(targets[index])), ..rules[index].clone() };
        let live = live.into_iter().map(resolve).collect();
        if place.around.is_some() {
            let sizes = rules.iter().map(|rule| rule.read.ranges.len().max(1));
            self.parts += sizes.sum::<usize>();
        }
        live
    }
}
