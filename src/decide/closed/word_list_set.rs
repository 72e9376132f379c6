//! A closed set of repeated word lists, and the checker that verifies it. `word_lists.rs` explains
//! the technique.
//!
//! The tape is cut into words of one length. A configuration is in the set if it matches one of the
//! set's shapes. A shape gives the state, the word that the head is in, and a list of repeated
//! words for each side.

use super::{
    attempt::{ClosedSet, Numbered},
    excerpt::{Word, Words},
    step::{Control, LEFT, RIGHT, Side},
};
use crate::{
    decide::{decider::Fuel, verdict::Verdict},
    machine::{BLANK, Cell, Table},
};

/// The most steps that are simulated within one word. A head that stays longer may never leave, so
/// the proof fails.
const LONGEST_CROSSING: usize = 1 << 10;

/// An index into [`WordListSet::words`].
pub type WordId = u32;
/// An index into [`WordListSet::lists`], or `None` for an endless stretch of blanks.
pub type ListId = Option<u32>;

/// One side of the tape, from the head outwards: `count` copies of `word`, and then the list
/// `rest`. A count equal to the set's `repeat_limit` means that many copies or more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct List {
    pub word: WordId,
    pub count: u8,
    pub rest: ListId,
}

/// A pattern of configurations: the state, the word that the head is in, and the lists of words to
/// its left and right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    pub control: Control,
    pub word: WordId,
    /// The head's index within `word`.
    pub offset: u8,
    pub sides: [ListId; 2],
}

#[derive(Clone, Debug)]
pub struct WordListSet {
    /// The number of cells in a word.
    pub length: u8,
    /// The count at which repeats of a word are no longer told apart.
    pub repeat_limit: u8,
    pub start: (Control, Words),
    pub words: Numbered<Word>,
    pub lists: Numbered<List>,
    pub shapes: Numbered<Shape>,
}

/// Runs the machine until the head leaves `word`, and returns the state then and the side by which
/// the head left. Returns `None` if the machine may halt first, or stays in the word too long.
pub fn cross(
    table: &Table,
    mut control: Control,
    word: &mut [Cell],
    offset: u8,
    fuel: &mut Fuel,
) -> Option<(Control, Side)> {
    let mut offset = usize::from(offset);
    for _ in 0..LONGEST_CROSSING {
        fuel.burn(2);
        let step = control.step(table, word[offset])?;
        (word[offset], control) = (step.write, step.next);
        match step.side {
            Some(LEFT) if offset > 0 => offset -= 1,
            Some(RIGHT) if offset + 1 < word.len() => offset += 1,
            Some(side) => return Some((control, side)),
            None => {}
        }
    }
    None
}

/// The first claim says that the starting configuration is in the set. Then one claim for each
/// shape says that every shape that can follow it is in the set.
impl ClosedSet for WordListSet {
    fn claims(&self) -> usize {
        1 + self.shapes.len()
    }

    fn check(&self, claim: usize, table: &Table, fuel: &mut Fuel) -> Option<()> {
        match claim.checked_sub(1) {
            None => self.check_start(fuel),
            Some(index) => self.check_crossing(self.shapes[index], table, fuel),
        }
    }

    fn verdict(&self) -> Verdict {
        Verdict::WordLists {
            length: self.length,
            repeat_limit: self.repeat_limit,
            shapes: self.shapes.len(),
        }
    }
}

impl WordListSet {
    fn check_start(&self, fuel: &mut Fuel) -> Option<()> {
        let (control, Words { word, offset, sides }) = &self.start;
        let [left, right] = sides.each_ref().map(|words| {
            fuel.burn(8 * words.len());
            words.iter().try_fold(None, |list, word| self.with_in_front(word, list))
        });
        let (word, sides) = (self.word_id(word)?, [left?, right?]);
        self.has(Shape { control: *control, word, offset: *offset, sides })
    }

    /// Checks that the head leaves the word that it is in, and that every shape that can result is
    /// in the set. Returns `None` if not.
    fn check_crossing(&self, shape: Shape, table: &Table, fuel: &mut Fuel) -> Option<()> {
        fuel.burn(40);
        let mut written = self.words.get_index(shape.word as usize)?.clone();
        let (control, side) = cross(table, shape.control, &mut written, shape.offset, fuel)?;
        let behind = self.with_in_front(&written, shape.sides[1 - side])?;
        let enters = |word, ahead| match side {
            LEFT => {
                self.has(Shape { control, word, offset: self.length - 1, sides: [ahead, behind] })
            }
            _ => self.has(Shape { control, word, offset: 0, sides: [behind, ahead] }),
        };
        let Some(ahead) = shape.sides[side] else {
            return enters(self.word_id(&vec![BLANK; self.length.into()])?, None);
        };
        let list = *self.lists.get_index(ahead as usize)?;
        if list.count == self.repeat_limit {
            enters(list.word, Some(ahead))?;
        }
        match list.count {
            1 => enters(list.word, list.rest),
            count => {
                enters(list.word, self.list_id(List { count: count.checked_sub(1)?, ..list })?)
            }
        }
    }

    /// Returns the list that describes the word `cells` followed by `rest`, or `None` if the set
    /// has no such list.
    fn with_in_front(&self, cells: &[Cell], rest: ListId) -> Option<ListId> {
        let word = self.word_id(cells)?;
        match rest.and_then(|rest| self.lists.get_index(rest as usize)) {
            Some(list) if list.word == word && list.count == self.repeat_limit => Some(rest),
            Some(list) if list.word == word => {
                self.list_id(List { count: list.count + 1, ..*list })
            }
            _ if rest.is_none() && cells.iter().all(|&cell| cell == BLANK) => Some(None),
            _ => self.list_id(List { word, count: 1, rest }),
        }
    }

    fn word_id(&self, cells: &[Cell]) -> Option<WordId> {
        self.words.get_index_of(cells).map(|index| index as u32)
    }

    fn list_id(&self, list: List) -> Option<ListId> {
        self.lists.get_index_of(&list).map(|index| Some(index as u32))
    }

    fn has(&self, shape: Shape) -> Option<()> {
        self.shapes.contains(&shape).then_some(())
    }
}
