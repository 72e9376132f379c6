//! Draws the space-time diagram, in which each row of pixels shows the tapes at one step.
//!
//! Each view is drawn afresh from the run's checkpoints, so the memory that it takes depends on the
//! size of the image and not on the length of the run.

use dashu_int::{IBig, UBig};

use crate::{
    machine::{BLANK, Cell, CompressedTape},
    program::StateId,
    runner::{Session, SliceEnd},
};

/// The most neighbouring cells that are averaged into a pixel. With 12, a pattern that repeats
/// every 2, 3, 4 or 6 cells gets an even colour.
const SAMPLE: usize = 12;

/// A pixel's red, green, blue and alpha. The alpha is the share of its cells that are not blank.
type Pixel = [u8; 4];

/// The part of a run that is drawn.
pub struct View {
    pub first_step: UBig,
    /// How many steps each row covers. The row shows whichever of those steps is cheapest to reach.
    pub stride: UBig,
    pub rows: usize,
    /// The leftmost cell to draw on each tape.
    pub lefts: Vec<IBig>,
    /// How many cells each column of pixels covers.
    pub span: UBig,
    /// How many columns of pixels each tape gets. To measure the tapes' extents without drawing,
    /// make this 0 and leave `lefts` empty.
    pub columns: usize,
    /// The colours that the non-blank symbols take in rotation, as red, green and blue.
    pub inks: Vec<[u8; 3]>,
}

/// A diagram that is drawn row by row. It ends up with fewer rows than its view asks for if the run
/// ends first.
pub struct Spacetime {
    view: View,
    /// The pixels, ordered by row, then by tape, then by column.
    pub pixels: Vec<Pixel>,
    /// For each pixel, the symbol in the first cell that the pixel covers.
    pub cells: Vec<Cell>,
    /// For each row and tape, the head's column, or -1 if the head is outside the view.
    pub heads: Vec<i32>,
    /// The machine's state in each row.
    pub states: Vec<StateId>,
    /// For each tape, the first and the last cell that the head was on in any row. When the view
    /// only measures, non-blank cells count too.
    pub extents: Vec<[IBig; 2]>,
}

impl Spacetime {
    pub fn new(view: View) -> Self {
        Self {
            view,
            pixels: Vec::new(),
            cells: Vec::new(),
            heads: Vec::new(),
            states: Vec::new(),
            extents: Vec::new(),
        }
    }

    /// Does one slice of the drawing, and returns whether the diagram is finished. Nothing else may
    /// move `session` between calls.
    pub fn advance(&mut self, session: &mut Session) -> bool {
        let View { first_step, stride, rows, .. } = &self.view;
        if self.states.len() == *rows {
            return true;
        }
        let first = first_step + stride * self.states.len();
        let last = &first + stride - UBig::ONE;
        // The top row aims at step 0, so that it shows the input. Other rows aim at their last
        // step.
        session.jump_towards(if first.is_zero() { &first } else { &last });
        if session.steps() < first {
            return session.advance(Some(&last)) == SliceEnd::Arrived && session.steps() < first;
        }
        self.add_row(session).is_none()
    }

    /// Adds a row for the session's current step. Returns `None` for a two-dimensional tape, which
    /// cannot be drawn.
    fn add_row(&mut self, session: &Session) -> Option<()> {
        for tape in 0..session.program().tape_count() {
            let (line, head) = (session.compressed(tape)?, session.head(tape).0);
            self.include(tape, &head);
            if let Some(left) = self.view.lefts.get(tape).cloned() {
                let column =
                    UBig::try_from(head - &left).ok().map(|offset| offset / &self.view.span);
                let column = column.and_then(|column| usize::try_from(column).ok());
                self.heads
                    .push(column.filter(|&at| at < self.view.columns).map_or(-1, |at| at as i32));
                self.paint(&line, &left);
            } else if let Some((first, end)) = line.extent() {
                self.include(tape, &first);
                self.include(tape, &(end - 1));
            }
        }
        self.states.push(session.state());
        Some(())
    }

    /// Widens the extent of `tape` to include the cell at `place`.
    fn include(&mut self, tape: usize, place: &IBig) {
        match self.extents.get_mut(tape) {
            Some([first, _]) if place < first => *first = place.clone(),
            Some([_, last]) if place > last => *last = place.clone(),
            Some(_) => {}
            None => self.extents.push([place.clone(), place.clone()]),
        }
    }

    /// Appends one tape's pixels to the current row, starting at cell `left`. Big-number arithmetic
    /// is done once for each run of the compressed tape, and not for each pixel.
    fn paint(&mut self, line: &CompressedTape, left: &IBig) {
        let View { span, columns, inks, .. } = &self.view;
        let row = self.pixels.len();
        self.pixels.resize(row + columns, Pixel::default());
        self.cells.resize(row + columns, BLANK);
        // This finds the first column that begins `offset` or more cells to the right of `left`.
        let column_at = |offset: &IBig| match UBig::try_from(offset + span - IBig::ONE) {
            Ok(offset) => usize::try_from(offset / span).map_or(*columns, |at| at.min(*columns)),
            Err(_) => 0,
        };
        let sample = usize::try_from(span).map_or(SAMPLE, |span| span.min(SAMPLE));
        let mut start = &line.start - left;
        for run in &line.runs {
            let end = &start + run.length();
            let (pattern, covered) = (&run.pattern[..], column_at(&start)..column_at(&end));
            if !covered.is_empty() {
                let skipped = UBig::try_from(span * covered.start - start).unwrap_or_default();
                let (mut at, leap) = (skipped % pattern.len(), span % pattern.len());
                for column in covered {
                    let sample =
                        if run.count.is_one() { sample.min(pattern.len() - at) } else { sample };
                    self.cells[row + column] = pattern[at];
                    self.pixels[row + column] = blend(pattern, at, sample, inks);
                    at = (at + leap) % pattern.len();
                }
            }
            start = end;
        }
    }
}

/// The average colour of `count` cells of a repeating pattern, starting at index `at`.
#[inline(always)]
fn blend(pattern: &[Cell], mut at: usize, count: usize, inks: &[[u8; 3]]) -> Pixel {
    let (mut red, mut green, mut blue, mut non_blank) = (0, 0, 0, 0);
    let mut left = count;
    while left > 0 {
        if pattern[at] != BLANK {
            let ink = &inks[(pattern[at] as usize - 1) % inks.len()];
            (red, green, blue) =
                (red + ink[0] as usize, green + ink[1] as usize, blue + ink[2] as usize);
            non_blank += 1;
        }
        at = if at + 1 == pattern.len() { 0 } else { at + 1 };
        left -= 1;
    }
    match non_blank {
        0 => [0; 4],
        _ => [
            (red / non_blank) as u8,
            (green / non_blank) as u8,
            (blue / non_blank) as u8,
            (255 * non_blank / count) as u8,
        ],
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        lang::{Language, parse},
        runner::RunOptions,
    };

    const BEAVER: &str = "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA";

    fn start(language: Language, source: &str) -> Session {
        Session::new(&parse(source, &language.into()), &RunOptions::default()).unwrap()
    }

    fn view(rows: usize, lefts: &[i64], columns: usize) -> View {
        let (stride, span, inks) = (UBig::ONE, UBig::ONE, vec![[90, 0, 0], [0, 0, 90]]);
        let lefts = lefts.iter().map(|&left| left.into()).collect();
        View { first_step: UBig::ZERO, stride, rows, lefts, span, columns, inks }
    }

    fn draw(session: &mut Session, view: View) -> Spacetime {
        let mut diagram = Spacetime::new(view);
        while !diagram.advance(session) {}
        diagram
    }

    /// Prints a line for each row and tape: `H` is the head, `#` a non-blank cell and `.` a blank.
    fn sketch(diagram: &Spacetime) -> Vec<String> {
        let line = |(pixels, &head): (&[Pixel], &i32)| {
            let letter = |(column, pixel): (i32, &Pixel)| match pixel {
                _ if column == head => 'H',
                [.., 0] => '.',
                _ => '#',
            };
            (0..).zip(pixels).map(letter).collect()
        };
        diagram.pixels.chunks(diagram.view.columns).zip(&diagram.heads).map(line).collect()
    }

    #[test]
    fn a_short_run_has_a_pixel_for_each_cell_and_step() {
        let diagram = draw(&mut start(Language::Tur, "0 '_ a R 1  1 '_ a R 2"), view(9, &[-1], 5));
        assert_eq!(sketch(&diagram), [".H...", ".#H..", ".##H."]);
        assert_eq!(diagram.states, [0, 1, 2]);
    }

    #[test]
    fn each_tape_has_its_place_and_its_head() {
        let mut session = start(Language::Tms, "init: p\naccept: p\np,_,_\np,a,b,>,<");
        let extents = draw(&mut session, view(3, &[], 0)).extents;
        assert_eq!(extents, [[0, 2].map(IBig::from), [-2, 0].map(IBig::from)]);
        let diagram = draw(&mut session, view(3, &[0, -2], 3));
        assert_eq!(sketch(&diagram), ["H..", "..H", "#H.", ".H#", "##H", "H##"]);
    }

    #[test]
    fn a_wide_column_is_the_average_of_its_cells() {
        let mut session = start(Language::Tur, "0 '_ a R 1  1 '_ b R 2  2 '_ '_ R 0");
        let (first_step, span) = (UBig::from(10u8).pow(30), UBig::from(10u8).pow(29));
        let diagram = draw(&mut session, View { first_step, span, ..view(1, &[0], 12) });
        assert_eq!(diagram.pixels[5], [45, 0, 45, 170]);
        assert_eq!((diagram.pixels[11], diagram.heads[0]), ([0; 4], 10));
    }

    #[test]
    fn single_steps_deep_in_a_long_run_are_the_tape_at_those_steps() {
        let (mut session, step) = (start(Language::Bbchallenge, BEAVER), UBig::from(30_000_000u32));
        draw(&mut session, View { stride: 100_000u32.into(), ..view(500, &[], 0) });
        let diagram =
            draw(&mut session, View { first_step: step.clone(), ..view(1, &[-9900], 10_000) });
        let mut fresh = start(Language::Bbchallenge, BEAVER);
        while fresh.advance(Some(&step)) == SliceEnd::Unfinished {}
        assert_eq!(diagram.cells, fresh.window(0, &(-9900).into(), 0, 10_000, 1));
        assert_eq!(IBig::from(diagram.heads[0] - 9900), fresh.head(0).0);
    }
}
