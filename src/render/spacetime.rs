//! The space-time diagram: a row of pixels for the tapes, side by side, at every so many steps.
//!
//! When the run outgrows the image, in time or in space, the resolution is halved. So the memory
//! follows the image and not the run.

use std::ops::RangeInclusive;

use dashu_int::{IBig, UBig};

use crate::{
    machine::{BLANK, Cell, CompressedTape},
    runner::{Pause, Session},
};

/// Shared by the tapes, down to the narrowest that still shows something.
const WIDTH: usize = 1024;
const NARROWEST: usize = 64;
const HEIGHT: usize = 512;
/// How many neighbouring cells are averaged into a pixel; 12 evens out periods 2, 3, 4 and 6.
const SAMPLE: usize = 12;

/// Red, green and blue premultiplied by the last, which is how much of the pixel is not blank.
type Pixel = [u8; 4];

/// Mid-tones, which show on light and on dark. www/src/views/symbols.ts has the same for the tape.
const INKS: [[u8; 3]; 8] = [
    [42, 140, 150],
    [224, 164, 58],
    [132, 104, 204],
    [96, 164, 84],
    [208, 104, 152],
    [76, 128, 216],
    [164, 124, 88],
    [136, 144, 156],
];
const HEAD: Pixel = [232, 72, 40, 255];
/// A line between two tapes.
const DIVIDER: Pixel = [48, 48, 48, 96];

pub struct Spacetime {
    session: Session,
    /// Steps from one row to the next.
    stride: UBig,
    /// A pixel is 2 to this power cells wide, on every tape.
    zoom: usize,
    /// By tape.
    panels: Vec<Panel>,
}

struct Panel {
    /// A multiple of 4.
    width: usize,
    /// The position of the leftmost pixel's first cell.
    left: IBig,
    rows: Vec<Row>,
}

struct Row {
    pixels: Vec<Pixel>,
    head: usize,
}

pub struct Image {
    pub width: usize,
    /// Red, green, blue and alpha, row by row.
    pub bytes: Vec<u8>,
}

impl Spacetime {
    /// `session` is at step 0, and is this diagram's own.
    pub fn new(session: Session) -> Self {
        let tapes = session.program().tape_count();
        let width = (WIDTH / tapes / 4 * 4).max(NARROWEST);
        let panel =
            |tape| Panel { width, left: session.head(tape).0 - width / 2, rows: Vec::new() };
        Self { panels: (0..tapes).map(panel).collect(), session, stride: UBig::ONE, zoom: 0 }
    }

    pub fn stride(&self) -> &UBig {
        &self.stride
    }

    /// Does one slice of the work of drawing up to step `goal`. Returns whether that is done.
    pub fn extend(&mut self, goal: &UBig) -> bool {
        while *goal >= &self.stride * HEIGHT {
            for panel in &mut self.panels {
                panel.rows = std::mem::take(&mut panel.rows).into_iter().step_by(2).collect();
            }
            self.stride <<= 1;
        }
        let next = &self.stride * self.height();
        if next > *goal {
            return true;
        }
        if self.session.advance(Some(&next)) == Pause::Slice {
            return false;
        }
        self.session.steps() < next || self.add_row().is_none()
    }

    fn height(&self) -> usize {
        self.panels[0].rows.len()
    }

    /// `None` on the plane.
    fn add_row(&mut self) -> Option<()> {
        for tape in 0..self.panels.len() {
            let (cells, head) = (self.session.compressed(tape)?, self.session.head(tape).0);
            let (first, end) = cells.extent().unwrap_or_else(|| (head.clone(), &head + 1));
            let places = [head, first, end - 1];
            loop {
                let panel = &mut self.panels[tape];
                if let [Some(head), Some(first), Some(last)] =
                    places.each_ref().map(|place| panel.column(place, self.zoom))
                {
                    break panel.add_row(&cells, first..=last, head, self.zoom);
                }
                self.panels.iter_mut().for_each(|panel| panel.zoom_out(self.zoom));
                self.zoom += 1;
            }
        }
        Some(())
    }

    pub fn image(&self) -> Image {
        let crops: Vec<_> = self.panels.iter().map(Panel::used_columns).collect();
        let mut bytes = Vec::new();
        for index in 0..self.height() {
            for (tape, (panel, columns)) in self.panels.iter().zip(&crops).enumerate() {
                if tape > 0 {
                    bytes.extend(unpremultiply(DIVIDER));
                }
                let Row { pixels, head } = &panel.rows[index];
                for column in columns.clone() {
                    bytes.extend(unpremultiply(if column == *head {
                        HEAD
                    } else {
                        pixels[column]
                    }));
                }
            }
        }
        let columns: usize = crops.into_iter().map(Iterator::count).sum();
        Image { width: columns + self.panels.len() - 1, bytes }
    }
}

impl Panel {
    fn column(&self, position: &IBig, zoom: usize) -> Option<usize> {
        usize::try_from((position - &self.left) >> zoom).ok().filter(|&column| column < self.width)
    }

    /// Only `columns` can hold anything.
    fn add_row(
        &mut self,
        cells: &CompressedTape,
        columns: RangeInclusive<usize>,
        head: usize,
        zoom: usize,
    ) {
        let mut reader = cells.reader();
        let mut pixels = vec![Pixel::default(); self.width];
        let mut sample = [BLANK; SAMPLE];
        let sample = &mut sample[..SAMPLE.min(1 << zoom.min(8))];
        for column in columns {
            reader.read(&(&self.left + (IBig::from(column) << zoom)), sample);
            pixels[column] = average(sample.iter().map(|&cell| ink(cell)));
        }
        self.rows.push(Row { pixels, head });
    }

    /// Squeezes the picture, drawn at `zoom`, into its middle half.
    fn zoom_out(&mut self, zoom: usize) {
        self.left -= IBig::from(self.width / 2) << zoom;
        for row in &mut self.rows {
            let mut pixels = vec![Pixel::default(); self.width];
            for (pixel, pair) in pixels[self.width / 4..].iter_mut().zip(row.pixels.chunks(2)) {
                *pixel = average(pair.iter().copied());
            }
            *row = Row { pixels, head: self.width / 4 + row.head / 2 };
        }
    }

    /// With one more on each side.
    fn used_columns(&self) -> RangeInclusive<usize> {
        let used = |column: &usize| {
            self.rows.iter().any(|row| row.head == *column || row.pixels[*column][3] > 0)
        };
        let first = (0..self.width).find(used).unwrap_or(0).saturating_sub(1);
        first..=((0..self.width).rfind(used).unwrap_or(0) + 1).min(self.width - 1)
    }
}

fn unpremultiply([red, green, blue, alpha]: Pixel) -> [u8; 4] {
    let scale = |channel: u8| (u32::from(channel) * 255 / u32::from(alpha.max(1))).min(255) as u8;
    [scale(red), scale(green), scale(blue), alpha]
}

fn ink(cell: Cell) -> Pixel {
    cell.checked_sub(1).map_or_else(Pixel::default, |index| {
        let [red, green, blue] = INKS[usize::from(index) % INKS.len()];
        [red, green, blue, 255]
    })
}

fn average(pixels: impl ExactSizeIterator<Item = Pixel>) -> Pixel {
    let count = pixels.len();
    let sum = pixels.fold([0; 4], |sum, pixel| {
        std::array::from_fn(|channel| sum[channel] + usize::from(pixel[channel]))
    });
    sum.map(|channel| (channel / count) as u8)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        lang::{Language, parse},
        runner::RunOptions,
    };

    fn draw(language: Language, source: &str, goal: u64) -> Spacetime {
        let session = Session::new(&parse(source, &language.into()), &RunOptions::default());
        let mut diagram = Spacetime::new(session.unwrap());
        while !diagram.extend(&goal.into()) {}
        diagram
    }

    fn sketch(image: &Image) -> Vec<String> {
        let letter = |pixel: &[u8]| match pixel {
            _ if pixel == HEAD => 'H',
            _ if pixel == unpremultiply(DIVIDER) => '|',
            [.., 0] => '.',
            _ => '#',
        };
        image.bytes.chunks(4 * image.width).map(|row| row.chunks(4).map(letter).collect()).collect()
    }

    #[test]
    fn a_short_run_has_a_pixel_for_each_cell_and_step() {
        let image = draw(Language::Tur, "0 '_ a R 1  1 '_ a R 2", 100).image();
        assert_eq!(sketch(&image), [".H...", ".#H..", ".##H."]);
    }

    #[test]
    fn tapes_lie_side_by_side_each_with_its_head() {
        let image = draw(Language::Tms, "init: p\naccept: p\np,_,_\np,a,b,>,<", 2).image();
        assert_eq!(sketch(&image), [".H...|...H.", ".#H..|..H#.", ".##H.|.H##."]);
    }

    #[test]
    fn a_long_run_stays_within_the_image() {
        let diagram = draw(Language::Tur, "0 '_ a R 0", 1_000_000);
        let image = diagram.image();
        assert!((HEIGHT / 2..=HEIGHT).contains(&diagram.height()));
        assert!((WIDTH / 4..=WIDTH).contains(&image.width));
        assert_eq!(*diagram.stride(), UBig::from(2048u32));
    }
}
