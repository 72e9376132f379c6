//! What is to be drawn, and the room that it takes.

use crate::render::{latex, route::geometry::Point};

pub const DIAMETER: f64 = 26.0;
const LETTER: f64 = 4.75;
const LINE: f64 = 11.0;
/// A longer name gets round ends instead of a circle.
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
    /// Where it was put, in pixels.
    pub position: Option<[i32; 2]>,
}

/// Its ends are indices of states.
pub struct Arrow {
    pub from: usize,
    pub to: usize,
    pub lines: Vec<String>,
}

impl Sketch {
    /// Cuts what would not fit on any page.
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
        let long = latex::width(&self.name) * LETTER + 16.0;
        Point::new(if self.is_round() { DIAMETER } else { long }, DIAMETER)
    }
}

impl Arrow {
    /// With the space around its text.
    pub fn label_size(&self) -> Point {
        let letters = self.lines.iter().map(|line| latex::width(line)).fold(0.0, f64::max);
        Point::new(letters * LETTER + 6.0, self.lines.len() as f64 * LINE + 2.0)
    }
}
