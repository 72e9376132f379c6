//! Reads the automata of a JFLAP file: the main one, and those inside its building blocks.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    transition::{self, Action},
    xml::{Element, tag},
};
use crate::{
    diagnostic::quote,
    lang::{builder::Builder, syntax::pixels},
    limits,
    source::Span,
};

/// All the automata of a file. A block's automaton comes before any that uses it, so the main
/// automaton is the last.
pub type Automata = Vec<Automaton>;

pub struct Automaton {
    pub nodes: Vec<Node>,
    pub initial: Option<usize>,
    /// How many levels of building blocks are nested inside this automaton.
    height: usize,
}

/// A state or a building block.
pub struct Node {
    pub name: String,
    pub span: Span,
    pub position: Option<[i32; 2]>,
    pub is_final: bool,
    /// For a building block, the index of the automaton inside it.
    pub block: Option<usize>,
    /// The transitions that leave this node. Those that read a negation such as `!a` come last,
    /// because they have the lowest precedence.
    pub transitions: Vec<Transition>,
}

pub struct Transition {
    pub to: usize,
    pub action: Action,
    pub span: Span,
}

pub fn read(builder: &mut Builder, root: &Element) -> Automata {
    let mut elements = FxHashMap::default();
    index(root, &mut elements);
    let mut reader =
        Reader { builder, elements, progress: FxHashMap::default(), automata: Vec::new() };
    reader.automaton(root, 0);
    let Reader { automata, .. } = reader;
    if automata.last().is_some_and(|outermost| outermost.initial.is_none()) && !builder.has_errors()
    {
        builder.provisional_error(
            body(root).start_tag,
            "the machine has no initial state",
            "in JFLAP, right-click a state and choose Initial; in the text, put `<initial/>` inside one",
        );
    }
    automata
}

/// Records in `first` the first element with each name, among `element` and its descendants.
fn index<'e>(element: &'e Element<'e>, first: &mut FxHashMap<&'e str, &'e Element<'e>>) {
    first.entry(element.name).or_insert(element);
    element.children.iter().for_each(|child| index(child, first));
}

/// Returns the element that holds the states and transitions. That is the `<automaton>` child, or
/// `element` itself in a JFLAP 4 file or a building block, which have no such child.
pub fn body<'e>(element: &'e Element<'e>) -> &'e Element<'e> {
    element.child("automaton").unwrap_or(element)
}

pub fn declarations<'e>(element: &'e Element<'e>) -> impl Iterator<Item = &'e Element<'e>> {
    body(element).children.iter().filter(|child| matches!(child.name, "state" | "block"))
}

#[derive(Clone, Copy)]
enum Progress {
    Begun,
    /// The block has been read, and this is the index of its automaton. It is `None` for a block
    /// without states, which acts as an ordinary state.
    Read(Option<usize>),
}

struct Reader<'b, 's, 'e> {
    builder: &'b mut Builder<'s>,
    elements: FxHashMap<&'e str, &'e Element<'e>>,
    /// How far each block's automaton has been read, by the name in the block's `<tag>`. This
    /// detects a block that contains itself.
    progress: FxHashMap<&'e str, Progress>,
    automata: Automata,
}

impl<'e> Reader<'_, '_, 'e> {
    fn automaton(&mut self, element: &'e Element<'e>, depth: usize) -> usize {
        let mut nodes = Vec::new();
        let mut ids = Ids::default();
        let mut initials = Vec::new();
        for declaration in declarations(element) {
            let Some(id) = ids.declare(self.builder, declaration, nodes.len()) else { continue };
            initials.extend(declaration.child("initial").map(|mark| (id, nodes.len(), mark.span)));
            nodes.push(Node {
                name: declaration
                    .attribute("name")
                    .filter(|name| !name.is_empty())
                    .map_or_else(|| format!("q{id}"), String::from),
                span: declaration.start_tag,
                position: coordinate(declaration, "x")
                    .zip(coordinate(declaration, "y"))
                    .map(Into::into),
                is_final: declaration.child("final").is_some(),
                block: declaration.child("tag").and_then(|name| self.block(name, depth + 1)),
                transitions: Vec::new(),
            });
        }
        let initial = initials.iter().max_by_key(|(id, ..)| *id).map(|&(_, node, _)| node);
        for &(.., span) in initials.iter().filter(|&&(_, node, _)| Some(node) != initial) {
            self.builder.warn(
                span,
                "another state is initial too, and the highest id wins",
                "keep one `<initial/>`",
            );
        }
        self.add_transitions(element, &mut ids, &mut nodes);
        let blocks = nodes.iter().filter_map(|node| node.block);
        let height = blocks.map(|block| self.automata[block].height + 1).max().unwrap_or(0);
        self.automata.push(Automaton { nodes, initial, height });
        self.automata.len() - 1
    }

    fn add_transitions(&mut self, element: &Element, ids: &mut Ids, nodes: &mut [Node]) {
        let mut seen = FxHashSet::default();
        let mut fallbacks = Vec::new();
        for element in body(element).children.iter().filter(|child| child.name == "transition") {
            let ends = ["from", "to"].map(|end| ids.resolve(self.builder, element, end));
            let action = transition::action(self.builder, element);
            if let [Some(from), Some(to)] = ends
                && seen.insert((from, to, action.clone()))
            {
                let transition = Transition { to, action, span: element.span };
                if transition.action.is_fallback() {
                    fallbacks.push((from, transition));
                } else {
                    nodes[from].transitions.push(transition);
                }
            }
        }
        for (from, transition) in fallbacks {
            nodes[from].transitions.push(transition);
        }
    }

    /// Reads the automaton that a block's `<tag>` names, unless it has been read already, and
    /// returns its index. `depth` is how deeply the block is nested.
    fn block(&mut self, name: &'e Element<'e>, depth: usize) -> Option<usize> {
        let element = *self.elements.get(name.text.trim())?;
        let block = match self.progress.get(element.name) {
            Some(&Progress::Read(block)) => block,
            Some(Progress::Begun) => {
                let message = format!("the block {} contains itself", quote(element.name));
                self.builder.error(
                    name.span,
                    &message,
                    "a block cannot call itself; loop with a transition instead",
                );
                return None;
            }
            None if depth > limits::XML_DEPTH => return self.too_deep(name),
            None => {
                self.progress.insert(element.name, Progress::Begun);
                let block = declarations(element).next().map(|_| self.automaton(element, depth));
                self.progress.insert(element.name, Progress::Read(block));
                if block.is_some_and(|block| self.automata[block].initial.is_none()) {
                    let message = format!(
                        "the block {} has no initial state, so a run that enters it rejects",
                        quote(element.name)
                    );
                    self.builder.warn(
                        element.start_tag,
                        &message,
                        "put `<initial/>` inside one of its states",
                    );
                }
                block
            }
        }?;
        if depth + self.automata[block].height > limits::XML_DEPTH {
            self.too_deep(name)
        } else {
            Some(block)
        }
    }

    fn too_deep(&mut self, name: &Element) -> Option<usize> {
        let message = format!("blocks nest deeper than {} levels", limits::XML_DEPTH);
        self.builder.error(name.span, &message, "use fewer blocks inside blocks");
        None
    }
}

fn coordinate(state: &Element, axis: &str) -> Option<i32> {
    pixels(&state.child(axis)?.text)
}

/// The numeric ids of one automaton's states, by which its transitions refer to them.
#[derive(Default)]
struct Ids {
    /// Maps an id to the index of its node, or to `None` if the id has already been reported as
    /// unknown.
    nodes: FxHashMap<i64, Option<usize>>,
    /// Whether a state was dropped because of a bad id. Unknown ids in transitions are then not
    /// reported, since they may mean that state.
    is_incomplete: bool,
}

impl Ids {
    fn declare(&mut self, builder: &mut Builder, state: &Element, node: usize) -> Option<i64> {
        let message = match state.attribute("id").map(|text| (text, text.trim().parse())) {
            Some((_, Ok(id))) if !self.nodes.contains_key(&id) => {
                self.nodes.insert(id, Some(node));
                return Some(id);
            }
            Some((text, Ok(_))) => format!("an earlier state has the id {} too", quote(text)),
            Some((text, Err(_))) => format!("the id {} is not a whole number", quote(text)),
            None => "this state has no id".into(),
        };
        builder.error(
            state.start_tag,
            &message,
            "give each state a number of its own, as in `<state id=\"3\">`",
        );
        self.is_incomplete = true;
        None
    }

    /// The node that a transition's `<from>` or `<to>` names.
    fn resolve(&mut self, builder: &mut Builder, transition: &Element, end: &str) -> Option<usize> {
        let Some(element) = transition.child(end) else {
            let hint = format!("give it a state's id, as in `<{end}>0</{end}>`");
            builder.error(
                transition.start_tag,
                &format!("this transition has no {}", tag(end)),
                &hint,
            );
            return None;
        };
        let id = element.text.trim().parse().ok();
        if let Some(&node) = id.and_then(|id| self.nodes.get(&id)) {
            return node;
        }
        self.nodes.extend(id.map(|id| (id, None)));
        if !self.is_incomplete {
            let message = format!("no state here has the id {}", quote(element.text.trim()));
            builder.error(
                element.span,
                &message,
                "use the number in a state's `id`, not its name; each block has ids of its own",
            );
        }
        None
    }
}
