//! The `Tape` type, which gives one interface to one-dimensional and two-dimensional tapes.

use dashu_int::{IBig, UBig};

use super::{
    compressed::CompressedTape,
    long::LongLine,
    plane::Plane,
    print::{Printed, print_line, print_plane},
    surface::{Overflow, Surface},
};
use crate::machine::{
    cell::{BLANK, Cell},
    compiled::Compiled,
    edge::Edge,
};

#[derive(Clone, Debug)]
pub enum Tape {
    /// A one-dimensional tape, which is infinite in both directions, infinite to the right only, or
    /// bounded. Only a script can change a bounded tape's length.
    Line(LongLine),
    Plane(Plane),
}

impl Tape {
    /// Builds the machine's first tape as it is at step 0.
    pub fn new(compiled: &Compiled) -> Result<Self, Overflow> {
        let program = &compiled.program;
        let head = compiled.head as i64;
        let leaves_the_row = program.rules.iter().any(|rule| rule.movement.leaves_the_row());
        Ok(if program.script.is_some() {
            Self::Line(LongLine::bounded(head))
        } else if compiled.rows.len() > 1 || leaves_the_row {
            Self::Plane(Plane::new(&compiled.rows)?)
        } else {
            Self::Line(LongLine::new(compiled.first_row(), head, compiled.alphabet.edge()))
        })
    }

    /// Builds a tape that is infinite in both directions, with the head on the first of `cells`.
    pub fn plain(cells: Vec<Cell>) -> Self {
        Self::Line(LongLine::new(cells, 0, Edge::NONE))
    }

    #[inline(always)]
    pub fn read(&self) -> Cell {
        match self {
            Self::Line(line) => line.near().read(),
            Self::Plane(plane) => plane.read(),
        }
    }

    /// Returns the one-dimensional tape, or `None` if this tape is a plane.
    #[inline(always)]
    pub fn line(&self) -> Option<&LongLine> {
        if let Self::Line(line) = self { Some(line) } else { None }
    }

    #[inline(always)]
    pub fn line_mut(&mut self) -> Option<&mut LongLine> {
        if let Self::Line(line) = self { Some(line) } else { None }
    }

    pub fn plane(&self) -> Option<&Plane> {
        if let Self::Plane(plane) = self { Some(plane) } else { None }
    }

    /// Returns the head's column and row, counted from the input's first cell.
    pub fn head(&self) -> (IBig, i64) {
        match self {
            Self::Line(line) => (line.head(), 0),
            Self::Plane(plane) => (plane.head().0.into(), plane.head().1),
        }
    }

    /// Returns a run-length encoded view of the tape, or `None` if the tape is a plane.
    pub fn compressed(&self) -> Option<CompressedTape<'_>> {
        self.line().map(LongLine::unmarked)
    }

    /// Returns the cells of a rectangle, row by row. A one-dimensional tape lies in row 0.
    pub fn window(&self, left: &IBig, top: i64, width: usize, height: usize) -> Vec<Cell> {
        let mut cells = vec![BLANK; width * height];
        let line = self.compressed();
        for (y, row) in (top..i64::MAX).zip(cells.chunks_mut(width.max(1))) {
            match (&line, self, i64::try_from(left)) {
                (Some(line), ..) if y == 0 => line.read(left, row),
                (_, Self::Plane(plane), Ok(left)) => {
                    (left..i64::MAX).zip(row).for_each(|(x, cell)| *cell = plane.get(x, y))
                }
                _ => {}
            }
        }
        cells
    }

    /// Returns the tape as text, or `None` if the text would be longer than `most` bytes.
    pub fn print(&self, compiled: &Compiled, most: usize) -> Option<Printed> {
        match self {
            Self::Plane(plane) => print_plane(compiled, plane, most),
            _ => print_line(compiled, &self.compressed()?, most),
        }
    }

    pub fn non_blank(&self) -> UBig {
        match self {
            Self::Plane(plane) => plane.non_blank_cells().count().into(),
            _ => self.compressed().map(|line| line.non_blank()).unwrap_or_default(),
        }
    }

    /// Writes `text` from the head rightwards, and leaves the head where it was.
    pub fn write_text(&mut self, text: &[Cell]) -> Result<(), Overflow> {
        let surface: &mut dyn Surface = match self {
            Self::Line(line) => {
                if line.has_far_runs() {
                    line.expand(text.len() as u64)?;
                }
                line.near_mut()
            }
            Self::Plane(plane) => plane,
        };
        for &cell in text {
            surface.write(cell)?;
            surface.shift(1, 0)?;
        }
        surface.shift(-(text.len() as i64), 0)
    }

    /// Estimates how many bytes a copy of this tape takes.
    pub fn bytes(&self) -> usize {
        match self {
            Self::Line(line) => line.bytes(),
            Self::Plane(plane) => plane.bytes(),
        }
    }

    pub fn kind(&self) -> &'static str {
        match self {
            Self::Line(line) if line.length().is_some() => "bounded",
            Self::Line(_) => "line",
            Self::Plane(_) => "plane",
        }
    }

    /// Returns the number of cells of a bounded tape, or `None` if the tape is infinite.
    pub fn length(&self) -> Option<usize> {
        self.line()?.length()
    }
}
