//! Runs a machine a block at a time on an uncompressed tape. This suits counters and chaotic
//! machines, whose tapes have no long runs of equal blocks.
//!
//! The cells near the head are packed into one byte per block. A table maps the state and a pair of
//! blocks to what the pair holds once the head has left it, so one look-up replaces at least as
//! many steps as a block has cells. Each entry is computed when it is first needed.

use super::block::{Block, BlockShape, MacroState};
use crate::{
    limits,
    machine::{BLANK, LongLine, Stepper, Table},
};

const MAX_ENTRIES: usize = 1 << 20;
const SMALLEST_BLOCK: usize = 3;
const WIDEST_RADIUS: usize = 1 << 13;

/// What the machine does to one pair of blocks before the head leaves the pair.
#[derive(Clone, Copy, Debug, Default)]
struct Entry {
    /// The table index at which the entries for the next state and direction start, plus 1 if the
    /// head left the pair to the right.
    next: u32,
    /// How many steps the head takes to leave the pair, or 0 if this entry is not computed yet.
    steps: u16,
    pair: [u8; 2],
}

#[derive(Debug)]
pub struct DenseSimulator {
    shape: BlockShape,
    /// The table of block crossings, indexed by state, direction, left block and right block.
    entries: Vec<Entry>,
    /// How many blocks are packed on each side of the head. The radius doubles, up to a limit,
    /// whenever the head leaves the packed blocks.
    radius: usize,
}

impl DenseSimulator {
    /// Returns `None` if the machine moves more than one cell at a time, or has too many states or
    /// symbols for a table of usefully large blocks.
    pub fn new(table: &Table) -> Option<Self> {
        let macro_states = 2 * table.actions.len() / table.width;
        let entries =
            |shape: &BlockShape| macro_states.saturating_mul(1 << (2 * shape.size * shape.bits));
        let mut shapes = (SMALLEST_BLOCK..=8).rev().filter_map(|size| BlockShape::new(table, size));
        let shape =
            shapes.find(|shape| shape.size * shape.bits <= 8 && entries(shape) <= MAX_ENTRIES)?;
        (table.longest_move <= 1).then(|| Self {
            shape,
            entries: vec![Entry::default(); entries(&shape)],
            radius: 8,
        })
    }

    /// Takes up to `budget` steps, and stops before any halt. Returns the work done.
    pub fn run(&mut self, stepper: &mut Stepper, budget: u32) -> u64 {
        let (shape, state) = (self.shape, stepper.configuration().state());
        let reach = self.radius * shape.size;
        let Some(line) = stepper.tape_mut().line_mut().map(LongLine::near_mut) else { return 0 };
        let first = line.head - reach as i64;
        let lacking = [line.start - first, line.head + reach as i64 - line.end()];
        if line.cells.len() as i64 + lacking[0].max(0) + lacking[1].max(0)
            > limits::TAPE_CELLS as i64 / 2
        {
            return 0;
        }
        let [before, after] = lacking.map(|cells| {
            vec![BLANK; if cells > 0 { cells as usize + line.cells.len() / 4 } else { 0 }]
        });
        line.extend(&before, &after);
        let window = (first - line.start) as usize..(first - line.start) as usize + 2 * reach;
        let mut blocks: Vec<u8> = line.cells[window.clone()]
            .chunks(shape.size)
            .map(|cells| shape.pack(cells) as u8)
            .collect();
        let bits = shape.size * shape.bits;
        let mut place =
            Place { pair: self.radius - 1, base: (2 * state + 1) << (2 * bits), left: budget };
        let mut work = 4 * reach as u64;
        while let Some(unknown) = hot_loop(&self.entries, &mut blocks, bits, &mut place) {
            let Some(entry) = self.learn(stepper.table(), unknown) else { break };
            work += 40 + u64::from(entry.steps);
            self.entries[unknown] = entry;
        }
        let Some(line) = stepper.tape_mut().line_mut().map(LongLine::near_mut) else { return 0 };
        for (&block, cells) in blocks.iter().zip(line.cells[window].chunks_mut(shape.size)) {
            shape.unpack(block.into(), cells);
        }
        if place.pair.wrapping_add(1).is_multiple_of(blocks.len()) {
            self.radius = (2 * self.radius).min(WIDEST_RADIUS);
        }
        let macro_state = place.base >> (2 * bits);
        // The head is on the first cell past the middle of the pair of blocks, in the direction
        // that it faces.
        line.head = first + (place.pair.wrapping_add(1) * shape.size + macro_state % 2) as i64 - 1;
        stepper.resume(macro_state / 2, (budget - place.left).into());
        work + u64::from(budget - place.left) / 4
    }

    /// Computes the table's entry at `index`. Returns `None` if the head does not leave that pair
    /// of blocks.
    fn learn(&self, table: &Table, index: usize) -> Option<Entry> {
        let bits = self.shape.size * self.shape.bits;
        let [macro_state, left, right] =
            [index >> (2 * bits), (index >> bits) % (1 << bits), index % (1 << bits)];
        let faces_right = macro_state % 2 == 1;
        let (behind, ahead) = if faces_right { (left, right) } else { (right, left) };
        let macro_state = MacroState {
            behind: behind as Block,
            row: (macro_state / 2 * table.width) as u32,
            offset: 0,
            faces_right,
        };
        let crossing = self.shape.cross(table, macro_state, ahead as Block).ok()?;
        let (next, written) = (crossing.next, crossing.written as u8);
        Some(Entry {
            next: ((2 * (next.row as usize / table.width) + next.facing()) << (2 * bits)
                | next.facing()) as u32,
            steps: crossing.steps as u16,
            pair: if next.faces_right {
                [written, next.behind as u8]
            } else {
                [next.behind as u8, written]
            },
        })
    }
}

struct Place {
    /// The index of the left block of the pair that the head is in.
    pair: usize,
    /// The table index at which the entries for the current state and direction start.
    base: usize,
    /// How many more steps may be taken.
    left: u32,
}

/// Crosses blocks until the steps run out or the head leaves `blocks`. It also stops at an entry
/// that is not computed yet, and then returns that entry's index.
#[inline(never)]
fn hot_loop(entries: &[Entry], blocks: &mut [u8], bits: usize, place: &mut Place) -> Option<usize> {
    let Place { mut pair, mut base, mut left } = *place;
    let mut unknown = None;
    while let Some([first, second, ..]) = blocks.get_mut(pair..) {
        let index = base | usize::from(*first) << bits | usize::from(*second);
        let entry = entries[index];
        if entry.steps == 0 || u32::from(entry.steps) > left {
            unknown = (entry.steps == 0).then_some(index);
            break;
        }
        [*first, *second] = entry.pair;
        left -= u32::from(entry.steps);
        base = entry.next as usize & !1;
        pair = (pair + 2 * (entry.next as usize & 1)).wrapping_sub(1);
    }
    *place = Place { pair, base, left };
    unknown
}
