//! The states and arrows of a TikZ diagram before layout, and estimates of their printed sizes.

use crate::render::{latex, route::geometry::Point};

/// The diameter of a round state, which is also the height of every state.
pub const DIAMETER: f64 = 26.0;
const LETTER_WIDTH: f64 = 4.75;
const LINE_HEIGHT: f64 = 11.0;
/// A state whose name is wider than this many letters is drawn as a rounded rectangle.
const MOST_LETTERS_IN_A_CIRCLE: f64 = 4.0;
const LONGEST_TEXT: usize = 60;
const MOST_LINES: usize = 30;

pub struct Sketch {
    pub states: Vec<State>,
    pub arrows: Vec<Arrow>,
}

pub struct State {
    pub name: String,
    pub starts: bool,
    pub is_final: bool,
    /// Where the user or the program's file has placed the state, in pixels.
    pub position: Option<[i32; 2]>,
}

/// An arrow and the lines of its label. `from` and `to` are indices into the sketch's states.
pub struct Arrow {
    pub from: usize,
    pub to: usize,
    pub lines: Vec<String>,
}

impl Sketch {
    /// Makes a sketch, shortening any name or label that is too long to fit on a page.
    pub fn new(mut states: Vec<State>, mut arrows: Vec<Arrow>) -> Self {
        for Arrow { lines, .. } in arrows.iter_mut().filter(|arrow| arrow.lines.len() > MOST_LINES)
        {
            let more = lines.drain(MOST_LINES - 1..).count();
            lines.push(format!("and {more} more"));
        }
        let lines = arrows.iter_mut().flat_map(|arrow| &mut arrow.lines);
        for text in lines.chain(states.iter_mut().map(|state| &mut state.name)) {
            if let Some((end, _)) = text.char_indices().nth(LONGEST_TEXT) {
                text.replace_range(end.., "…");
            }
        }
        Self { states, arrows }
    }
}

impl State {
    pub fn is_round(&self) -> bool {
        latex::width(&self.name) <= MOST_LETTERS_IN_A_CIRCLE
    }

    pub fn size(&self) -> Point {
        let long = latex::width(&self.name) * LETTER_WIDTH + 16.0;
        Point::new(if self.is_round() { DIAMETER } else { long }, DIAMETER)
    }
}

impl Arrow {
    /// The width and height of the arrow's label, including the margin around its text.
    pub fn label_size(&self) -> Point {
        let letters = self.lines.iter().map(|line| latex::width(line)).fold(0.0, f64::max);
        Point::new(letters * LETTER_WIDTH + 6.0, self.lines.len() as f64 * LINE_HEIGHT + 2.0)
    }
}
