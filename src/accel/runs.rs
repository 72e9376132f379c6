//! The tape as runs of equal blocks, on two stacks that meet at the head.

use dashu_int::{IBig, UBig};

use super::block::{Block, BlockShape, LEFT, MacroState, RIGHT};
use crate::machine::{CompressedTape, Line, Reader, Run, Stepper};

/// A tape with more runs of equal blocks than this is too poorly compressed for the run-length
/// simulator to be of use.
pub const MAX_RUNS: usize = 1 << 15;

#[derive(Clone, Debug)]
pub struct BlockRun {
    pub block: Block,
    pub count: UBig,
}

/// The macro machine's configuration. From left to right, the tape is the left stack, the block in
/// `macro_state`, and the right stack. Neighbouring runs hold different blocks, and the blanks at
/// the tape's ends are not stored.
#[derive(Debug)]
pub struct Runs {
    pub macro_state: MacroState,
    /// The runs to the left and to the right of the head. In each stack, the run nearest the head
    /// is last.
    pub sides: [Vec<BlockRun>; 2],
    /// The position of the left stack's far end, counted in blocks from cell 0.
    pub left_end: IBig,
}

/// The stepper from which a simulator starts, with its tape compressed. Trials of several block
/// sizes share one of these, so the tape is scanned only once.
pub struct Start<'a> {
    pub stepper: &'a Stepper,
    tape: CompressedTape<'a>,
}

impl<'a> Start<'a> {
    pub fn new(stepper: &'a Stepper) -> Option<Self> {
        Some(Self { stepper, tape: stepper.classic_line()?.fully_compressed() })
    }

    /// Estimates the cost in plain steps of reading the cells that the compressed tape stores.
    pub fn reading_work(&self) -> u64 {
        self.tape.runs.iter().map(|run| run.pattern.len() as u64).sum::<u64>() / 4
    }
}

impl Runs {
    /// Cuts the tape into runs of blocks, or returns `None` if a side would need more than about
    /// `max_runs` runs. Blocks always start at multiples of their size, so crossings and rules from
    /// one time slice still match in the next.
    pub fn of(start: &Start, shape: BlockShape, max_runs: usize) -> Option<Self> {
        let (Start { stepper, tape: compressed }, size) = (start, shape.size);
        let head = stepper.configuration().tape().head().0;
        let block_at = |position: &IBig| -> IBig {
            if *position < IBig::ZERO { (position + 1) / size - 1 } else { position / size }
        };
        let (first, end) = compressed.extent().unwrap_or_else(|| (head.clone(), head.clone()));
        let ahead = block_at(&head);
        let (behind, beyond): (IBig, IBig) = (&ahead - 1, block_at(&end) + 1);
        let left_end = block_at(&first).min(behind.clone());
        let mut reader = compressed.reader();
        let mut read = |from: &IBig, to: &IBig| {
            read_runs(&mut reader, shape, from * size, &(to * size), max_runs)
        };
        let (left, middle, mut right) =
            (read(&left_end, &behind)?, read(&behind, &ahead)?, read(&ahead, &beyond)?);
        right.pop_if(|run| run.block == 0);
        right.reverse();
        let macro_state = MacroState {
            behind: middle.first()?.block,
            row: (stepper.configuration().state() * stepper.table().width) as u32,
            offset: u16::try_from(head - ahead * size).ok()?,
            faces_right: true,
        };
        Some(Self { macro_state, sides: [left, right], left_end })
    }

    /// Writes this tape and state back into `stepper`, and adds `steps` to its step count.
    pub fn hand_back(self, shape: BlockShape, steps: UBig, stepper: &mut Stepper) {
        let Self { macro_state, sides, left_end } = self;
        let origin = sides[LEFT].iter().fold(left_end, |sum, run| sum + &run.count) * shape.size;
        let head = if macro_state.faces_right {
            shape.size as i64 + i64::from(macro_state.offset)
        } else {
            -1 - i64::from(macro_state.offset)
        };
        let far = sides.map(|side| {
            side.into_iter()
                .map(|run| Run { pattern: shape.cells(run.block).into(), count: run.count })
                .collect()
        });
        let state = macro_state.row as usize / stepper.table().width;
        if let Some(line) = stepper.tape_mut().line_mut() {
            line.replace(
                Line { cells: shape.cells(macro_state.behind), start: 0, head },
                origin,
                far,
            );
        }
        stepper.resume(state, steps);
    }

    pub fn len(&self) -> usize {
        self.sides[LEFT].len() + self.sides[RIGHT].len()
    }

    /// Returns the run that the head is facing, or `None` if only blanks lie ahead.
    pub fn ahead(&self) -> Option<&BlockRun> {
        self.sides[self.macro_state.facing()].last()
    }

    /// Removes `count` blocks from the run that the head is facing, which must have at least that
    /// many.
    pub fn take(&mut self, count: &UBig) {
        let side = &mut self.sides[self.macro_state.facing()];
        match side.last_mut() {
            Some(run) if run.count == *count => drop(side.pop()),
            Some(run) => run.count -= count,
            None if self.macro_state.faces_right => {}
            None => self.left_end -= count,
        }
    }

    /// Puts `count` copies of `block` on the tape behind the head.
    pub fn leave(&mut self, block: Block, count: UBig) {
        let side = &mut self.sides[1 - self.macro_state.facing()];
        match side.last_mut() {
            Some(run) if run.block == block => run.count += count,
            None if block == 0 && self.macro_state.faces_right => self.left_end += count,
            None if block == 0 => {}
            _ => side.push(BlockRun { block, count }),
        }
    }
}

/// Reads the cells from position `at` up to `end` as runs of blocks, from left to right. Returns
/// `None` if that takes more than `max_runs` reads.
fn read_runs(
    reader: &mut Reader,
    shape: BlockShape,
    mut at: IBig,
    end: &IBig,
    max_runs: usize,
) -> Option<Vec<BlockRun>> {
    let mut runs: Vec<BlockRun> = Vec::new();
    let mut cells = vec![0; shape.size];
    for _ in 0..max_runs {
        let Some(room) = UBig::try_from(end - &at).ok().filter(|room| !room.is_zero()) else {
            return Some(runs);
        };
        reader.read(&at, &mut cells);
        let periodic = reader.periodic_length(&at, shape.size).unwrap_or_else(|| room.clone());
        // A long repeating pattern whose period does not divide the block size would break into too
        // many short runs.
        if periodic.is_zero() && reader.seek(&at)?.0.count > (max_runs * shape.size).into() {
            return None;
        }
        let count = (periodic.min(room) / shape.size).max(UBig::ONE);
        at += &count * shape.size;
        match (runs.last_mut(), shape.pack(&cells)) {
            (Some(run), block) if run.block == block => run.count += count,
            (_, block) => runs.push(BlockRun { block, count }),
        }
    }
    None
}
