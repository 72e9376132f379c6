//! The macro machine: cells grouped into blocks, with the block behind the head folded into the state.
//!
//! One of its steps, a crossing, runs the real machine on that block and the one ahead until the
//! head leaves the pair. Holding the block behind absorbs the dithering at a block's edge, which
//! would otherwise break up a sweep.

use crate::machine::{Cell, Line, Table};

/// A block's cells side by side in bits, the leftmost lowest. The blank block is 0.
pub type Block = u64;

pub const LEFT: usize = 0;
pub const RIGHT: usize = 1;

/// A head that stays longer in one pair may be there for good.
pub const LONGEST_CROSSING: u32 = 1 << 14;

#[derive(Clone, Copy, Debug)]
pub struct BlockShape {
    /// Cells in a block.
    pub size: usize,
    /// Bits in a cell.
    pub bits: usize,
}

/// The macro machine's state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MacroState {
    pub behind: Block,
    /// Where the state's entries start in the table.
    pub row: u32,
    /// How far into the block ahead the head is; long moves land past its edge.
    pub offset: u16,
    pub faces_right: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Crossing {
    /// The block that is left beyond the new one behind.
    pub written: Block,
    pub next: MacroState,
    pub steps: u32,
}

impl MacroState {
    pub fn facing(self) -> usize {
        self.faces_right.into()
    }
}

impl BlockShape {
    /// `None` if such a block is too wide to hold, or so narrow that a move could jump it.
    pub fn new(table: &Table, size: usize) -> Option<Self> {
        let bits = (table.width.max(2) - 1).ilog2() as usize + 1;
        (size <= Block::BITS as usize / bits && size as u64 >= table.longest_move.max(1))
            .then_some(Self { size, bits })
    }

    pub fn pack(self, cells: &[Cell]) -> Block {
        cells.iter().rev().fold(0, |block, &cell| block << self.bits | Block::from(cell))
    }

    pub fn unpack(self, mut block: Block, cells: &mut [Cell]) {
        for cell in cells {
            *cell = (block & ((1 << self.bits) - 1)) as Cell;
            block >>= self.bits;
        }
    }

    pub fn cells(self, block: Block) -> Vec<Cell> {
        let mut cells = vec![0; self.size];
        self.unpack(block, &mut cells);
        cells
    }

    /// The error is the steps wasted, where the machine halts in the pair or does not leave it.
    pub fn cross(
        self,
        table: &Table,
        macro_state: MacroState,
        ahead: Block,
    ) -> Result<Crossing, u32> {
        let (size, offset) = (self.size as i64, i64::from(macro_state.offset));
        let (blocks, head) = if macro_state.faces_right {
            ([macro_state.behind, ahead], size + offset)
        } else {
            ([ahead, macro_state.behind], size - 1 - offset)
        };
        let mut pair = Line { cells: vec![0; 2 * self.size], start: 0, head };
        for (block, cells) in blocks.into_iter().zip(pair.cells.chunks_mut(self.size)) {
            self.unpack(block, cells);
        }
        let mut row = macro_state.row as usize;
        let steps = pair.run(&table.packed, &mut row, LONGEST_CROSSING);
        let (left, right) =
            (self.pack(&pair.cells[..self.size]), self.pack(&pair.cells[self.size..]));
        let (written, behind, offset) = match pair.head {
            head if head < 0 => (right, left, -1 - head),
            head if head >= 2 * size => (left, right, head - 2 * size),
            _ => return Err(steps),
        };
        let next = MacroState {
            behind,
            row: row as u32,
            offset: offset as u16,
            faces_right: pair.head > 0,
        };
        Ok(Crossing { written, next, steps })
    }
}

/// Crossings, each worked out once.
#[derive(Debug)]
pub struct CrossingCache {
    pub shape: BlockShape,
    known: rustc_hash::FxHashMap<CrossingKey, Crossing>,
    /// Spent on new crossings since it was last taken.
    pub work: u64,
}

/// A mode and the block ahead, in three words. Built for size, derived code makes a call for each field.
#[derive(Debug, Eq)]
struct CrossingKey {
    behind: Block,
    ahead: Block,
    rest: u64,
}

impl PartialEq for CrossingKey {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        self.behind == other.behind && self.ahead == other.ahead && self.rest == other.rest
    }
}

impl std::hash::Hash for CrossingKey {
    #[inline(always)]
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(self.behind ^ self.rest.rotate_left(17));
        hasher.write_u64(self.ahead);
    }
}

impl CrossingCache {
    pub fn new(shape: BlockShape) -> Self {
        Self { shape, known: Default::default(), work: 0 }
    }

    pub fn get(
        &mut self,
        table: &Table,
        macro_state: MacroState,
        ahead: Block,
    ) -> Option<Crossing> {
        const MAX_CACHED: usize = 1 << 16;
        let rest = macro_state.row as u64
            | (macro_state.offset as u64) << 32
            | (macro_state.faces_right as u64) << 48;
        let key = CrossingKey { behind: macro_state.behind, ahead, rest };
        if let Some(&crossing) = self.known.get(&key) {
            return Some(crossing);
        }
        let found = self.shape.cross(table, macro_state, ahead);
        self.work += 40 + u64::from(found.map_or_else(|wasted| wasted, |crossing| crossing.steps));
        if self.known.len() == MAX_CACHED {
            self.known.clear();
        }
        self.known.insert(key, found.ok()?);
        found.ok()
    }
}
