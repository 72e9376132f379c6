//! A two-dimensional tape. It is stored in square tiles, so its memory grows with the area that is
//! written to, and not with the bounding box.

use rustc_hash::FxHashMap;

use super::surface::{Overflow, Surface};
use crate::{
    limits,
    machine::cell::{BLANK, Cell},
};

const SIDE_BITS: u32 = 4;
const SIDE: i64 = 1 << SIDE_BITS;
const TILE_CELLS: usize = (SIDE * SIDE) as usize;
/// The index of the one all-blank tile, which stands in for every tile that has not been written
/// to.
const BLANK_TILE: usize = 0;

#[derive(Clone, Debug)]
pub struct Plane {
    tiles: Vec<[Cell; TILE_CELLS]>,
    index: FxHashMap<(i64, i64), usize>,
    x: i64,
    y: i64,
    /// The index in `tiles` of the tile under the head.
    current: usize,
    /// A cache of the tiles that the head was recently on, indexed by the parity of their column
    /// and row. Without it, a head that wanders along a tile's edge would need a hash look-up at
    /// each crossing.
    recent: [((i64, i64), usize); 4],
}

#[inline(always)]
fn tile_of(x: i64, y: i64) -> (i64, i64) {
    (x >> SIDE_BITS, y >> SIDE_BITS)
}

#[inline(always)]
fn within_tile(x: i64, y: i64) -> usize {
    ((y & (SIDE - 1)) * SIDE + (x & (SIDE - 1))) as usize
}

impl Plane {
    pub fn new(rows: &[Vec<Cell>]) -> Result<Self, Overflow> {
        let mut plane = Self {
            tiles: vec![[BLANK; TILE_CELLS]],
            index: FxHashMap::default(),
            x: 0,
            y: 0,
            current: BLANK_TILE,
            recent: [((0, 0), BLANK_TILE); 4],
        };
        for row in rows {
            for &cell in row {
                plane.write(cell)?;
                plane.shift(1, 0)?;
            }
            plane.shift(-plane.x, 1)?;
        }
        plane.shift(0, -plane.y)?;
        Ok(plane)
    }

    pub fn head(&self) -> (i64, i64) {
        (self.x, self.y)
    }

    pub fn get(&self, x: i64, y: i64) -> Cell {
        self.tiles[self.tile_at(x, y)][within_tile(x, y)]
    }

    /// Returns the column, row and content of every non-blank cell, in no particular order.
    pub fn non_blank_cells(&self) -> impl Iterator<Item = (i64, i64, Cell)> {
        self.sample_non_blank_cells(TILE_CELLS)
    }

    /// Returns the column, row and content of at most `most` non-blank cells from each tile.
    fn sample_non_blank_cells(&self, most: usize) -> impl Iterator<Item = (i64, i64, Cell)> {
        self.index.iter().flat_map(move |(&(column, row), &tile)| {
            (0..)
                .zip(&self.tiles[tile])
                .filter(|&(_, &cell)| cell != BLANK)
                .take(most)
                .map(move |(at, &cell)| (column * SIDE + at % SIDE, row * SIDE + at / SIDE, cell))
        })
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.tiles[..]) + self.index.capacity() * size_of::<((i64, i64), usize)>()
    }

    fn tile_at(&self, x: i64, y: i64) -> usize {
        self.index.get(&tile_of(x, y)).copied().unwrap_or(BLANK_TILE)
    }

    #[inline(never)]
    fn enter(&mut self, x: i64, y: i64) {
        let (column, row) = tile_of(x, y);
        let slot = (column & 1 | (row & 1) << 1) as usize;
        let (place, tile) = self.recent[slot];
        if tile == BLANK_TILE || place.0 != column || place.1 != row {
            self.recent[slot] = ((column, row), self.tile_at(x, y));
        }
        self.current = self.recent[slot].1;
    }

    #[cold]
    fn add_tile(&mut self) -> Result<(), Overflow> {
        if self.index.len() == limits::TAPE_CELLS / TILE_CELLS {
            return Err(Overflow::Tape);
        }
        self.current = self.tiles.len();
        self.tiles.push([BLANK; TILE_CELLS]);
        self.index.insert(tile_of(self.x, self.y), self.current);
        Ok(())
    }

    /// Returns the left, top, right and bottom coordinates of a box around the head and all
    /// non-blank cells. For a large plane the box is an estimate, and may be a tile too wide on
    /// each side.
    pub fn bounds(&self) -> [i64; 4] {
        let (most, slack) = if self.tiles.len() > 256 { (1, SIDE) } else { (TILE_CELLS, 0) };
        let mut bounds = [self.x, self.y, self.x, self.y];
        for (x, y, _) in self.sample_non_blank_cells(most) {
            let [left, top, right, bottom] = bounds;
            bounds = [
                left.min(x - slack),
                top.min(y - slack),
                right.max(x + slack),
                bottom.max(y + slack),
            ];
        }
        bounds
    }

    /// Returns a zoomed-out view of `width` by `height` squares, row by row. Each square covers
    /// `span` by `span` cells, and shows one of its non-blank cells.
    pub fn overview(
        &self,
        left: i64,
        top: i64,
        width: usize,
        height: usize,
        span: i64,
    ) -> Vec<Cell> {
        let mut squares = vec![BLANK; width * height];
        for (x, y, cell) in
            self.sample_non_blank_cells(if span >= 4 * SIDE { 1 } else { TILE_CELLS })
        {
            let (column, row) = (((x - left) / span) as usize, ((y - top) / span) as usize);
            if x >= left && y >= top && column < width && row < height {
                squares[row * width + column] = cell;
            }
        }
        squares
    }
}

impl Surface for Plane {
    #[inline(always)]
    fn read(&self) -> Cell {
        // The tiles are indexed as a slice, because indexing a `Vec` is not inlined in a build for
        // size.
        self.tiles.as_slice()[self.current][within_tile(self.x, self.y)]
    }

    #[inline(always)]
    fn write(&mut self, cell: Cell) -> Result<(), Overflow> {
        if self.current == BLANK_TILE && cell != BLANK {
            self.add_tile()?;
        }
        self.tiles.as_mut_slice()[self.current][within_tile(self.x, self.y)] = cell;
        Ok(())
    }

    #[inline(always)]
    fn shift(&mut self, right: i64, down: i64) -> Result<(), Overflow> {
        let (x, y) = (self.x + right, self.y + down);
        if ((x ^ self.x) | (y ^ self.y)) >> SIDE_BITS != 0 {
            self.enter(x, y);
        }
        (self.x, self.y) = (x, y);
        Ok(())
    }
}
