//! The macro machine, which reads and writes blocks of cells instead of single cells.
//!
//! The macro machine's state includes the block behind the head. One macro step, called a crossing,
//! runs the real machine on that block and the block ahead until the head leaves the pair.
//! Including the block behind hides a head's brief moves back over a block's edge, which would
//! otherwise interrupt a sweep along a run of equal blocks.

use crate::machine::{Cell, Line, Table};

/// A block of cells packed into an integer, with the leftmost cell in the lowest bits. A block of
/// blanks is 0.
pub type Block = u64;

pub const LEFT: usize = 0;
pub const RIGHT: usize = 1;

/// The most steps that are simulated within one pair of blocks. A head that stays longer may never
/// leave the pair.
pub const LONGEST_CROSSING: u32 = 1 << 14;

#[derive(Clone, Copy, Debug)]
pub struct BlockShape {
    /// The number of cells in a block.
    pub size: usize,
    /// The number of bits that one cell takes in a packed block.
    pub bits: usize,
}

/// The state of the macro machine: the real state, the head's direction and the block behind the
/// head.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MacroState {
    pub behind: Block,
    /// The real machine's state, as the index at which its row starts in the transition table.
    pub row: u32,
    /// How many cells past the near edge of the block ahead the head is. After a crossing this is
    /// 0, unless the last move was longer than one cell.
    pub offset: u16,
    pub faces_right: bool,
}

/// One step of the macro machine, which lasts until the head leaves a pair of blocks.
#[derive(Clone, Copy, Debug)]
pub struct Crossing {
    /// The block of the pair that ends up further from the head, and goes back onto the tape. The
    /// nearer block becomes `next.behind`.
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
    /// Returns `None` if `size` cells do not fit into a [`Block`], or if one move could jump over a
    /// whole block.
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

    /// Runs the real machine on the block behind the head and the block `ahead`, until the head
    /// leaves the pair. If the machine stops there or stays too long, the error is the number of
    /// steps that were simulated.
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

/// A cache of block crossings, so that each is simulated only once.
#[derive(Debug)]
pub struct CrossingCache {
    pub shape: BlockShape,
    known: rustc_hash::FxHashMap<CrossingKey, Crossing>,
    /// The work spent on cache misses since the caller last reset this field.
    pub work: u64,
}

/// The cache's key: a macro state and the block ahead, packed into three integers. Comparing and
/// hashing are written by hand, because in a build for size the derived code calls a function for
/// each field.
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
