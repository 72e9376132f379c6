//! The program that a writer is changing.

use std::cell::OnceCell;

use crate::{
    lang::{
        settings::Settings,
        syntax::{Kind, Node, single_char},
    },
    program::{Program, Rule, State, Symbol},
    source::Span,
};

pub struct Context<'s> {
    pub program: &'s Program,
    pub settings: Settings<'s>,
    /// The part of the text that holds the machine. It is the whole text, except in a script that
    /// runs several machines.
    pub scope: Span,
    parse: fn(&'s str, Settings) -> Node<'s>,
    tree: OnceCell<Node<'s>>,
}

impl<'s> Context<'s> {
    /// `parse` is the language's grammar, which runs only if the tree is asked for.
    pub fn new(
        program: &'s Program,
        settings: Settings<'s>,
        scope: Span,
        parse: fn(&'s str, Settings) -> Node<'s>,
    ) -> Self {
        Self { program, settings, scope, parse, tree: OnceCell::new() }
    }

    pub fn text(&self) -> &'s str {
        self.program.source.text()
    }

    pub fn slice(&self, span: Span) -> &'s str {
        self.program.source.slice(span)
    }

    pub fn tree(&self) -> &Node<'s> {
        self.tree.get_or_init(|| (self.parse)(self.text(), self.settings))
    }

    pub fn is_in_scope(&self, span: Span) -> bool {
        self.scope.start <= span.start && span.end <= self.scope.end
    }

    /// The node of this kind that holds the text at `offset`.
    pub fn node_at(&self, kind: Kind, offset: usize) -> Option<&Node<'s>> {
        let mut node = self.tree();
        while node.kind != kind {
            let child =
                node.children.get(node.children.partition_point(|it| it.span().end <= offset));
            node = child.filter(|child| child.span().start <= offset)?;
        }
        Some(node)
    }

    /// The rules in scope, in order of precedence.
    pub fn rules(&self) -> impl Iterator<Item = &'s Rule> + Clone {
        self.program.rules.iter().filter(|rule| self.is_in_scope(rule.span))
    }

    /// The name of a rule's state or of its next state. morphett's rule for any state, or back to
    /// the same one, has none, and gets morphett's `*`.
    pub fn name(&self, state: Option<usize>) -> &'s str {
        state.map_or("*", |state| &self.program.states[state].name)
    }

    pub fn state(&self, name: &str) -> Option<&'s State> {
        self.program.states.iter().find(|state| state.name == name && self.is_in_scope(state.span))
    }

    /// A symbol as a [`super::Value::Symbol`] holds it.
    pub fn symbol_name(&self, symbol: Symbol) -> String {
        match &self.program.symbol_names {
            Some(_) => self.program.symbol_text(symbol).into(),
            None => symbol.to_char().map(String::from).unwrap_or_default(),
        }
    }

    /// The symbol of this name. In tau, that is `None` until the symbol is declared.
    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        match &self.program.symbol_names {
            Some(names) => {
                names.iter().position(|known| known == name).map(|index| Symbol(index as u32))
            }
            None => single_char(name).map(Symbol::from),
        }
    }

    pub fn is_blank(&self, name: &str) -> bool {
        self.symbol(name) == Some(self.program.blank)
    }
}
