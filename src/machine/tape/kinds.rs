//! The kinds of tape.

use super::{
    line::Line,
    plane::Plane,
    surface::{Overflow, Surface},
};
use crate::machine::alphabet::Cell;

#[derive(Clone, Debug)]
pub enum Tape {
    /// Endless both ways; or, under a script, exactly the cells that it holds.
    Line(Line),
    Plane(Plane),
}

impl Tape {
    pub fn read(&self) -> Cell {
        match self {
            Self::Line(line) => line.read(),
            Self::Plane(plane) => plane.read(),
        }
    }

    /// Column and row, counted from the input's first cell.
    pub fn head(&self) -> (i64, i64) {
        match self {
            Self::Line(line) => (line.head, 0),
            Self::Plane(plane) => plane.head(),
        }
    }

    /// Writes from the head rightwards, and leaves the head where it is.
    pub fn write_text(&mut self, text: &[Cell]) -> Result<(), Overflow> {
        let surface: &mut dyn Surface = match self {
            Self::Line(line) => line,
            Self::Plane(plane) => plane,
        };
        for &cell in text {
            surface.write(cell)?;
            surface.shift(1, 0)?;
        }
        surface.shift(-(text.len() as i64), 0)
    }

    pub fn bytes(&self) -> usize {
        match self {
            Self::Line(line) => size_of_val(&line.cells[..]),
            Self::Plane(plane) => plane.bytes(),
        }
    }
}
