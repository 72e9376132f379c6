//! The space-time diagram: a row of pixels for the tape at every so many steps.
//!
//! When the run outgrows the image, in time or in space, the resolution is halved. So the memory
//! follows the image and not the run.

use dashu_int::{IBig, UBig};

use crate::{
    machine::{BLANK, Cell},
    runner::{Pause, Session},
};

const WIDTH: usize = 1024;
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

pub struct Spacetime {
    session: Session,
    /// Steps from one row to the next.
    stride: UBig,
    /// A pixel is 2 to this power cells wide.
    zoom: usize,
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
        let left = session.head(0).0 - WIDTH / 2;
        Self { session, stride: UBig::ONE, zoom: 0, left, rows: Vec::new() }
    }

    pub fn stride(&self) -> &UBig {
        &self.stride
    }

    /// Does one slice of the work of drawing up to step `goal`. Returns whether that is done.
    pub fn extend(&mut self, goal: &UBig) -> bool {
        while *goal >= &self.stride * HEIGHT {
            self.rows = std::mem::take(&mut self.rows).into_iter().step_by(2).collect();
            self.stride <<= 1;
        }
        let next = &self.stride * self.rows.len();
        if next > *goal {
            return true;
        }
        if self.session.advance(Some(&next)) == Pause::Slice {
            return false;
        }
        self.session.steps() < next || self.add_row().is_none()
    }

    /// `None` on the plane.
    fn add_row(&mut self) -> Option<()> {
        let head = self.session.head(0).0;
        let (first, end) =
            self.session.compressed(0)?.extent().unwrap_or_else(|| (head.clone(), &head + 1));
        let last = end - 1;
        let [head, first_column, last_column] = loop {
            match [&head, &first, &last].map(|position| self.column(position)) {
                [Some(head), Some(first), Some(last)] => break [head, first, last],
                _ => self.zoom_out(),
            }
        };
        let compressed = self.session.compressed(0)?;
        let mut reader = compressed.reader();
        let mut pixels = vec![Pixel::default(); WIDTH];
        let mut sample = [BLANK; SAMPLE];
        let sample = &mut sample[..SAMPLE.min(1 << self.zoom.min(8))];
        for (column, pixel) in
            pixels.iter_mut().enumerate().take(last_column + 1).skip(first_column)
        {
            reader.read(&(&self.left + (IBig::from(column) << self.zoom)), sample);
            *pixel = average(sample.iter().map(|&cell| ink(cell)));
        }
        self.rows.push(Row { pixels, head });
        Some(())
    }

    fn column(&self, position: &IBig) -> Option<usize> {
        usize::try_from((position - &self.left) >> self.zoom).ok().filter(|&column| column < WIDTH)
    }

    /// Squeezes the picture into the middle half of the image.
    fn zoom_out(&mut self) {
        self.left -= IBig::from(WIDTH / 2) << self.zoom;
        self.zoom += 1;
        for row in &mut self.rows {
            let mut pixels = vec![Pixel::default(); WIDTH];
            for (pixel, pair) in pixels[WIDTH / 4..].iter_mut().zip(row.pixels.chunks(2)) {
                *pixel = average(pair.iter().copied());
            }
            *row = Row { pixels, head: WIDTH / 4 + row.head / 2 };
        }
    }

    /// The picture, cropped to the columns in use and one more on each side.
    pub fn image(&self) -> Image {
        let used = |column: &usize| {
            self.rows.iter().any(|row| row.head == *column || row.pixels[*column][3] > 0)
        };
        let first = (0..WIDTH).find(used).unwrap_or(0).saturating_sub(1);
        let last = ((0..WIDTH).rfind(used).unwrap_or(0) + 1).min(WIDTH - 1);
        let mut bytes = Vec::new();
        for row in &self.rows {
            for column in first..=last {
                let [red, green, blue, alpha] =
                    if column == row.head { HEAD } else { row.pixels[column] };
                bytes.extend([red, green, blue].map(|channel| {
                    (u32::from(channel) * 255 / u32::from(alpha.max(1))).min(255) as u8
                }));
                bytes.push(alpha);
            }
        }
        Image { width: last - first + 1, bytes }
    }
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

    fn draw(source: &str, goal: u64) -> Spacetime {
        let session = Session::new(&parse(source, &Language::Tur.into()), &RunOptions::default());
        let mut diagram = Spacetime::new(session.unwrap());
        while !diagram.extend(&goal.into()) {}
        diagram
    }

    #[test]
    fn a_short_run_has_a_pixel_for_each_cell_and_step() {
        let image = draw("0 '_ a R 1  1 '_ a R 2", 100).image();
        let sketch: Vec<String> = image
            .bytes
            .chunks(4 * image.width)
            .map(|row| {
                row.chunks(4)
                    .map(|pixel| {
                        if pixel == HEAD {
                            'H'
                        } else if pixel[3] > 0 {
                            '#'
                        } else {
                            '.'
                        }
                    })
                    .collect()
            })
            .collect();
        assert_eq!(sketch, [".H...", ".#H..", ".##H."]);
    }

    #[test]
    fn a_long_run_stays_within_the_image() {
        let diagram = draw("0 '_ a R 0", 1_000_000);
        let image = diagram.image();
        assert!((HEIGHT / 2..=HEIGHT).contains(&diagram.rows.len()));
        assert!((WIDTH / 4..=WIDTH).contains(&image.width));
        assert_eq!(*diagram.stride(), UBig::from(2048u32));
    }
}
