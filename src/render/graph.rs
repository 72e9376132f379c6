//! The nodes, edges and label texts of the state diagram, before any layout.

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::program::{Move, Operation, Program, StateId, Symbol, SymbolSet, Write, live_rules};

pub struct Graph {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

pub struct Node {
    pub state: StateId,
    pub starts: bool,
    /// Whether the state is drawn with a double ring. If every state of the program accepts or
    /// rejects, the ring marks those that accept. Otherwise it marks the states that no rule
    /// leaves.
    pub is_final: bool,
}

/// All the rules from one state to another.
#[derive(Serialize)]
#[cfg_attr(feature = "wasm-widget", derive(tsify::Tsify))]
pub struct Edge {
    pub from: StateId,
    pub to: StateId,
    pub rules: Vec<usize>,
    /// The lines of the edge's label, such as `0→1, R`, or `0→1, R | □→L` for two tapes. With one
    /// tape, rules that differ only in the symbol that they read share a line, as in `a,b→R`.
    pub labels: Vec<String>,
}

impl Graph {
    /// Builds a program's graph, or returns `None` if its edges would hold over `most_rules` rules.
    pub fn new(program: &Program, most_rules: usize) -> Option<Self> {
        let (own, shared) = program.rules_by_state();
        let shared = live_rules(&program.rules, &shared);
        let mut edges: Vec<Edge> = Vec::new();
        let mut total = 0;
        for from in (0..own.len()).filter(|&state| !program.states[state].halts) {
            let mut edge_to: FxHashMap<StateId, usize> = FxHashMap::default();
            for index in live_rules(&program.rules, &[&own[from][..], &shared].concat()) {
                let to = program.rules[index].next.unwrap_or(from);
                let edge = *edge_to.entry(to).or_insert(edges.len());
                if edge == edges.len() {
                    edges.push(Edge { from, to, rules: Vec::new(), labels: Vec::new() });
                }
                edges[edge].rules.push(index);
                total += 1;
            }
            (total <= most_rules).then_some(())?;
        }
        // Each state has three flags: a run starts in it, an edge enters it, and an edge leaves it.
        let mut roles = vec![[false; 3]; own.len()];
        for start in program
            .runs()
            .filter_map(|run| run.start)
            .chain(program.script.is_none().then_some(program.start))
        {
            // A program with errors may have no state at all.
            if let Some([starts, ..]) = roles.get_mut(start) {
                *starts = true;
            }
        }
        for edge in &mut edges {
            (roles[edge.to][1], roles[edge.from][2]) = (true, true);
            edge.labels = labels(program, &edge.rules);
        }
        let gives_verdicts = program.states.iter().all(|state| state.accepts.is_some());
        let mut nodes = Vec::new();
        for (id, (state, [starts, entered, left])) in program.states.iter().zip(roles).enumerate() {
            if starts || entered || left || state.position.is_some() {
                let is_final = if gives_verdicts { state.accepts == Some(true) } else { !left };
                nodes.push(Node { state: id, starts, is_final });
            }
        }
        Some(Self { nodes, edges })
    }
}

fn labels(program: &Program, rules: &[usize]) -> Vec<String> {
    let rules = rules.iter().map(|&index| &program.rules[index]);
    if program.tape_count() > 1 {
        let part = |(read, write, movement)| {
            format!("{}→{}", reading(program, read, true), action(program, read, write, movement))
        };
        return rules.map(|rule| rule.tapes().map(part).collect::<Vec<_>>().join(" | ")).collect();
    }
    let mut labels: Vec<(String, String)> = Vec::new();
    for rule in rules {
        let read = reading(program, &rule.read, rule.rank.is_some());
        let mut action = action(program, &rule.read, &rule.write, rule.movement);
        if let Some(&variable) = rule.stores.and_then(|id| program.variables().get(id)) {
            action = format!("set {}, {action}", symbol(program, variable));
        }
        match labels.iter_mut().rev().take(16).find(|(_, other)| *other == action) {
            Some((reads, _)) => *reads += &format!(",{read}"),
            None => labels.push((read, action)),
        }
    }
    labels.into_iter().map(|(read, action)| format!("{read}→{action}")).collect()
}

fn symbol(program: &Program, symbol: Symbol) -> String {
    match &*program.symbol_text(symbol) {
        " " if symbol == program.blank => "□".into(),
        " " => "␣".into(),
        text if text.contains(char::is_control) => text.escape_default().collect(),
        text => text.into(),
    }
}

/// The text for the symbols that a rule reads. A wildcard is `else` if it applies only when no
/// other rule does, and `any` if it can apply alongside other rules (`can_tie`).
fn reading(program: &Program, read: &SymbolSet, can_tie: bool) -> String {
    match (read.is_any(), can_tie) {
        (true, true) => "any".into(),
        (true, false) => "else".into(),
        (false, _) => set(program, read),
    }
}

fn set(program: &Program, set: &SymbolSet) -> String {
    let range = |&(first, last): &(Symbol, Symbol)| {
        if first == last {
            symbol(program, first)
        } else {
            format!("{}-{}", symbol(program, first), symbol(program, last))
        }
    };
    let members: Vec<_> = set.ranges.iter().map(range).collect();
    format!("{}{}", if set.negated { "not " } else { "" }, members.join(","))
}

fn action(program: &Program, read: &SymbolSet, write: &Write, movement: Move) -> String {
    let movement = match movement {
        Move::By(0) => "stay".into(),
        Move::By(1) => "R".into(),
        Move::By(-1) => "L".into(),
        Move::By(cells) => format!("{cells:+}"),
        Move::Up => "U".into(),
        Move::Down => "D".into(),
        Move::Turn(quarters) => ["ahead", "cw", "back", "acw"][usize::from(quarters % 4)].into(),
    };
    let write = match write {
        Write::Symbol(written) if read.only() != Some(*written) => symbol(program, *written),
        Write::Symbol(_) | Write::Keep => return movement,
        Write::Translate(members) => set(program, members),
        Write::Variable(id) => symbol(program, program.variables()[*id]),
        Write::Operation(operation) => operation_name(*operation).into(),
    };
    format!("{write}, {movement}")
}

fn operation_name(operation: Operation) -> &'static str {
    match operation {
        Operation::Cut => "cut",
        Operation::Copy => "copy",
        Operation::Paste => "paste",
        Operation::Push => "push",
        Operation::Pop => "pop",
        Operation::Duplicate => "dup",
        Operation::Peek => "peek",
        Operation::Swap => "swap",
        Operation::SwapPop => "swap+pop",
        Operation::Rotate => "rot",
        Operation::RotatePop => "rot+pop",
    }
}
