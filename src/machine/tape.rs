//! The kinds of tape, and what a rule needs of one.

use super::{alphabet::Cell, line::Line, plane::Plane};

#[derive(Clone, Debug)]
pub enum Tape {
    /// Endless both ways; or, under a script, exactly the cells that it holds.
    Line(Line),
    Plane(Plane),
}

/// A limit was reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overflow {
    Tape,
    Stack,
    Distance,
}

pub trait Surface {
    fn read(&self) -> Cell;
    fn write(&mut self, cell: Cell) -> Result<(), Overflow>;
    fn shift(&mut self, right: i64, down: i64) -> Result<(), Overflow>;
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
