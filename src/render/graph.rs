//! The state diagram, without a layout.

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::program::{Coverage, Move, Operation, Program, Rule, StateId, Symbol, SymbolSet, Write};

pub struct Graph {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

pub struct Node {
    pub state: StateId,
    pub starts: bool,
    /// A halt state, or one with no rule.
    pub halts: bool,
}

/// All the rules from one state to another.
#[derive(Serialize)]
pub struct Edge {
    pub from: StateId,
    pub to: StateId,
    pub rules: Vec<usize>,
    /// Such as `0→1, R`. Rules that differ only in the symbol they pass over share one.
    pub labels: Vec<String>,
}

impl Graph {
    /// `None` if it would have more than `most_rules` rules on its edges.
    pub fn new(program: &Program, most_rules: usize) -> Option<Self> {
        let (own, mut shared) = program.rules_by_state();
        let mut coverage = Coverage::default();
        shared.retain(|&index| !coverage.claim(&program.rules[index].read).is_empty());
        let mut edges: Vec<Edge> = Vec::new();
        let mut total = 0;
        for from in (0..own.len()).filter(|&state| !program.states[state].halts) {
            let mut coverage = Coverage::default();
            let mut edge_to: FxHashMap<StateId, usize> = FxHashMap::default();
            for &index in own[from]
                .iter()
                .chain(&shared)
                .filter(|&&index| !coverage.claim(&program.rules[index].read).is_empty())
            {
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
        // By state: starts, is entered, is left.
        let mut roles = vec![[false; 3]; own.len()];
        for start in program
            .runs()
            .filter_map(|run| run.start)
            .chain(program.script.is_none().then_some(program.start))
        {
            roles.get_mut(start)?[0] = true;
        }
        for edge in &mut edges {
            (roles[edge.to][1], roles[edge.from][2]) = (true, true);
            edge.labels = labels(program, &edge.rules);
        }
        let nodes = roles.iter().enumerate().filter(|(_, roles)| roles.contains(&true));
        Some(Self {
            nodes: nodes
                .map(|(state, &[starts, _, left])| Node { state, starts, halts: !left })
                .collect(),
            edges,
        })
    }
}

fn labels(program: &Program, rules: &[usize]) -> Vec<String> {
    let mut labels: Vec<(String, String)> = Vec::new();
    for rule in rules.iter().map(|&index| &program.rules[index]) {
        let (read, action) = (set(program, &rule.read), action(program, rule));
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

fn set(program: &Program, set: &SymbolSet) -> String {
    let range = |&(first, last): &(Symbol, Symbol)| {
        if first == last {
            symbol(program, first)
        } else {
            format!("{}-{}", symbol(program, first), symbol(program, last))
        }
    };
    let members: Vec<_> = set.ranges.iter().map(range).collect();
    match (set.negated, members.is_empty()) {
        (true, true) => "else".into(),
        (true, false) => format!("not {}", members.join(",")),
        (false, _) => members.join(","),
    }
}

fn action(program: &Program, rule: &Rule) -> String {
    let movement = match rule.movement {
        Move::By(0) => "stay".into(),
        Move::By(1) => "R".into(),
        Move::By(-1) => "L".into(),
        Move::By(cells) => format!("{cells:+}"),
        Move::Up => "U".into(),
        Move::Down => "D".into(),
        Move::Turn(quarters) => ["ahead", "cw", "back", "acw"][usize::from(quarters % 4)].into(),
    };
    let write = match &rule.write {
        Write::Symbol(written) if rule.read != SymbolSet::one(*written) => {
            symbol(program, *written)
        }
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
