//! The meaning of a unit, which is tur's word for a token: a character, a `'` with a character, or
//! a string. A unit means different things as a state, as a symbol to read and as a symbol to
//! write.

use crate::{
    diagnostic::quote,
    lang::syntax::single_char,
    program::{Operation, Symbol, SymbolSet, Write},
};

/// Whether tur ignores `c` everywhere, even inside a unit. It does so with tabs and line ends.
pub fn is_dropped(c: &char) -> bool {
    matches!(c, '\t' | '\n')
}

pub enum Unit {
    Bare(char),
    Quoted(char),
    Text(String),
}

impl Unit {
    pub fn new(text: &str) -> Self {
        let mut chars = text.chars().filter(|c| !is_dropped(c));
        match chars.next() {
            Some('\'') => Self::Quoted(chars.next().unwrap_or(' ')),
            Some('"') => Self::Text(chars.take_while(|&c| c != '"').collect()),
            bare => Self::Bare(bare.unwrap_or(' ')),
        }
    }

    /// The name of the state that this unit stands for. `'a` and `"a"` get the same name, because
    /// they are one state, while a bare `a` is another.
    pub fn state_name(&self) -> String {
        match self {
            Self::Bare(c) => c.to_string(),
            Self::Quoted(c) => format!("'{c}"),
            Self::Text(text) => {
                single_char(text).map_or_else(|| format!("\"{text}\""), |c| format!("'{c}"))
            }
        }
    }

    pub fn halt_text(&self) -> Vec<Symbol> {
        match self {
            Self::Bare(c) | Self::Quoted(c) => vec![Symbol::from(*c)],
            Self::Text(text) => Symbol::all_of(text),
        }
    }

    pub fn read(&self) -> Result<SymbolSet, String> {
        let literal = |c: char| Ok(SymbolSet::one(c.into()));
        let complement = |members| Ok(SymbolSet { negated: true, ..string_set(members)? });
        match *self {
            Self::Bare(c) => literal(c),
            Self::Quoted('_') => literal(' '),
            Self::Quoted('.') => Ok(SymbolSet::any()),
            Self::Quoted('E') => complement("1-9"),
            Self::Quoted(c) => match (class(c), class(c.to_ascii_lowercase())) {
                (Some(members), _) => string_set(members),
                (None, Some(members)) => complement(members),
                (None, None) => literal(c),
            },
            Self::Text(ref text) => string_set(text),
        }
    }

    pub fn write(&self) -> Result<Write, String> {
        let literal = |c: char| Ok(Write::Symbol(c.into()));
        match *self {
            Self::Bare(c) => literal(c),
            Self::Quoted('_') => literal(' '),
            Self::Quoted('=') => Ok(Write::Keep),
            Self::Quoted(c) => match (operation(c), class(c)) {
                (Some(operation), _) => Ok(Write::Operation(operation)),
                (None, Some(members)) => string_set(members).map(Write::Translate),
                (None, None) => literal(c),
            },
            Self::Text(ref text) if text.is_empty() => {
                Err("an empty string has nothing to write".into())
            }
            Self::Text(ref text) => {
                single_char(text).map_or_else(|| string_set(text).map(Write::Translate), literal)
            }
        }
    }
}

fn class(letter: char) -> Option<&'static str> {
    Some(match letter {
        'd' => "0-9",
        '1' => "1-9",
        '2' => "0-1",
        '@' => "2-9",
        '3' => "0-2",
        '#' => "3-9",
        '4' => "0-3",
        '$' => "4-9",
        '5' => "0-4",
        '%' => "5-9",
        '6' => "0-5",
        '^' => "6-9",
        '7' => "0-6",
        '&' => "7-9",
        '8' => "0-7",
        '*' => "8-9",
        '9' => "0-8",
        'h' => "0-9a-f",
        'i' => "0-9A-F",
        'j' => "0-9a-fA-F",
        'w' => "a-zA-Z",
        'l' => "a-z",
        'u' => "A-Z",
        'a' => "0-9a-zA-Z",
        'b' => "_0-9a-zA-Z",
        _ => return None,
    })
}

fn operation(letter: char) -> Option<Operation> {
    Some(match letter {
        'x' => Operation::Cut,
        'c' => Operation::Copy,
        'v' => Operation::Paste,
        ',' => Operation::Push,
        '.' => Operation::Pop,
        ';' => Operation::Duplicate,
        ':' => Operation::Peek,
        '\\' => Operation::Swap,
        '/' => Operation::SwapPop,
        '@' => Operation::Rotate,
        '#' => Operation::RotatePop,
        _ => return None,
    })
}

/// The symbols that a string lists. `a-z` is a range, and `\` escapes the next character. A `-` or
/// `\` at the very end of the string stands for itself.
fn string_set(text: &str) -> Result<SymbolSet, String> {
    fn member(chars: &[char]) -> Option<(char, &[char])> {
        match chars {
            ['\\', c, rest @ ..] | [c, rest @ ..] => Some((*c, rest)),
            [] => None,
        }
    }
    let chars: Vec<char> = text.chars().collect();
    let mut rest = &chars[..];
    let mut set = SymbolSet::default();
    while let Some((first, after_first)) = member(rest) {
        let (last, after_last) =
            after_first.strip_prefix(&['-']).and_then(member).unwrap_or((first, after_first));
        if last < first {
            return Err(format!("the range {} runs backwards", quote(&format!("{first}-{last}"))));
        }
        set.push_chars(first, last);
        rest = after_last;
    }
    Ok(set)
}
