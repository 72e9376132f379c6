//! Searches for a closed set of repeated word lists.
//!
//! # Technique
//!
//! The search reads the tape as words of a fixed length, and stores repeats of a word as a count.
//! It stops counting at `repeat_limit`, which then means "that many or more". A tape described in
//! this way, with the state and the head, is a shape. For each shape, the search runs the machine
//! until the head leaves its word. If the head enters a repetition of "n or more" words, the search
//! follows both cases: n or more remain, or exactly n − 1 do. A tape that grows only by repeating
//! words has finitely many shapes, so the search ends.
//!
//! # Example
//!
//! `1RB1LA_1LA1RC_---1RB` bounces over a growing run of ones. It alternates between B and C on its
//! way right, and would halt if it reached the blank in C. With words of 2 cells and a limit of 3,
//! the first line below is one of its shapes. The brackets hold the state and the head's word. The
//! head crosses that word and is in B again, which gives the other two lines:
//!
//! ```text
//! 01 (11)^3+ [B 11] (11)^3+
//!
//! 01 (11)^3+ [B 11] (11)^3+    if more than three words lay ahead
//! 01 (11)^3+ [B 11] (11)^2     if exactly three did
//! ```
//!
//! The shapes forget the run's length but keep its parity. In none of them does C read a blank, so
//! the machine never halts.
//!
//! # Limits
//!
//! The word length must fit the period of the tape's pattern, so the pipeline tries several. A tape
//! that keeps forming new sequences of words, as a binary counter's does, has infinitely many
//! shapes.

use rustc_hash::FxHashMap;

use super::{
    attempt::{Checked, ClosedSet, Numbered, Search},
    excerpt::{Word, Words},
    step::{Control, LEFT, Side},
    word_list_set::{List, ListId, Shape, WordId, WordListSet, cross},
};
use crate::{
    decide::decider::{Attempt, Decider, Fuel, Subject},
    machine::{BLANK, Table},
};

const BLANK_WORD: WordId = 0;
/// The cost of finding the successors of one shape, in plain steps.
const SHAPE_WORK: usize = 32;

/// The decider that looks for a closed set of repeated word lists.
#[derive(Clone, Copy)]
pub struct WordLists {
    /// The number of cells in a word.
    pub length: u8,
    /// The count at which repeats of a word are no longer told apart.
    pub repeat_limit: u8,
}

impl Decider for WordLists {
    fn begin(&self, subject: Subject, fuel: &mut Fuel) -> Option<Box<dyn Attempt>> {
        Some(Box::new(Checked::new(WordListSearch::new(*self, subject, fuel)?)))
    }
}

struct WordListSearch {
    set: WordListSet,
    /// A cache of word crossings. It maps the state, the word and the head's offset to the state in
    /// which the head leaves, the side by which it leaves, and the word that it leaves behind.
    crossings: FxHashMap<(Control, WordId, u8), (Control, Side, WordId)>,
}

impl Search for WordListSearch {
    fn satisfy(&mut self, claim: usize, table: &Table, fuel: &mut Fuel) -> Option<()> {
        match claim.checked_sub(1) {
            None => self.add_start(),
            Some(index) => self.follow(self.set.shapes[index], table, fuel)?,
        }
        Some(())
    }

    fn size(&self) -> usize {
        let set = &self.set;
        set.shapes.len() + set.lists.len() + 2 * set.words.len() + self.crossings.len()
    }

    fn set(&self) -> &impl ClosedSet {
        &self.set
    }
}

impl WordListSearch {
    fn new(
        WordLists { length, repeat_limit }: WordLists,
        subject: Subject,
        fuel: &mut Fuel,
    ) -> Option<Self> {
        let tape = Words::of(subject.line()?, length, repeat_limit, fuel)?;
        let set = WordListSet {
            length,
            repeat_limit,
            start: (Control::of(subject.stepper), tape),
            words: Numbered::from_iter([vec![BLANK; length.into()].into()]),
            lists: Numbered::default(),
            shapes: Numbered::default(),
        };
        Some(Self { set, crossings: FxHashMap::default() })
    }

    fn add_start(&mut self) {
        let (control, Words { word, offset, sides }) = self.set.start.clone();
        let sides = sides.map(|words| {
            words.into_iter().fold(None, |list, word| {
                let word = self.number(word);
                self.push(word, list)
            })
        });
        let word = self.number(word);
        self.set.shapes.insert(Shape { control, word, offset, sides });
    }

    fn follow(&mut self, shape: Shape, table: &Table, fuel: &mut Fuel) -> Option<()> {
        fuel.burn(SHAPE_WORK);
        let (control, side, written) = self.crossing(shape, table, fuel)?;
        let offset = if side == LEFT { self.set.length - 1 } else { 0 };
        let mut next = Shape { control, word: BLANK_WORD, offset, sides: shape.sides };
        next.sides[1 - side] = self.push(written, shape.sides[1 - side]);
        if let Some(ahead) = shape.sides[side] {
            let List { word, count, rest } = self.set.lists[ahead as usize];
            next.word = word;
            if count == self.set.repeat_limit {
                self.set.shapes.insert(next);
            }
            next.sides[side] = self.list(word, count - 1, rest);
        }
        self.set.shapes.insert(next);
        Some(())
    }

    fn crossing(
        &mut self,
        shape: Shape,
        table: &Table,
        fuel: &mut Fuel,
    ) -> Option<(Control, Side, WordId)> {
        let key = (shape.control, shape.word, shape.offset);
        if let Some(&known) = self.crossings.get(&key) {
            return Some(known);
        }
        fuel.burn(SHAPE_WORK);
        let mut word = self.set.words[shape.word as usize].clone();
        let (control, side) = cross(table, shape.control, &mut word, shape.offset, fuel)?;
        let crossing = (control, side, self.number(word));
        self.crossings.insert(key, crossing);
        Some(crossing)
    }

    fn push(&mut self, word: WordId, onto: ListId) -> ListId {
        match onto.map(|index| self.set.lists[index as usize]) {
            None if word == BLANK_WORD => None,
            Some(top) if top.word == word => {
                self.list(word, self.set.repeat_limit.min(top.count + 1), top.rest)
            }
            _ => self.list(word, 1, onto),
        }
    }

    fn list(&mut self, word: WordId, count: u8, rest: ListId) -> ListId {
        if count == 0 {
            rest
        } else {
            Some(self.set.lists.insert_full(List { word, count, rest }).0 as u32)
        }
    }

    fn number(&mut self, word: Word) -> WordId {
        self.set.words.insert_full(word).0 as u32
    }
}

#[cfg(test)]
mod tests {
    use super::{
        super::attempt::tests::{finished, is_confirmed, stepper},
        *,
    };
    use crate::machine::Stepper;

    const BOUNCER: &str = "1RB1LA_1LA1RC_---1RB";

    fn set_of(stepper: &Stepper) -> WordListSet {
        let (lists, fuel) = (WordLists { length: 2, repeat_limit: 3 }, &mut Fuel::new(u64::MAX));
        let set =
            finished(stepper, WordListSearch::new(lists, Subject::new(stepper), fuel).unwrap()).set;
        assert!(is_confirmed(&set, stepper));
        set
    }

    #[test]
    fn the_example_at_the_top_of_this_file_is_right() {
        let stepper = stepper(BOUNCER, "");
        let set = set_of(&stepper);
        let word = |cells: [u16; 2]| set.words.get_index_of(&cells[..]).unwrap() as WordId;
        let list = |word, count, rest| {
            Some(set.lists.get_index_of(&List { word, count, rest }).unwrap() as u32)
        };
        let ones = word([1, 1]);
        let in_b = Control { row: stepper.table().width as u32, pending_move: 0 };
        for ahead in [3, 2] {
            let left = list(ones, 3, list(word([0, 1]), 1, None));
            let right = list(ones, ahead, None);
            let shape = Shape { control: in_b, word: ones, offset: 0, sides: [left, right] };
            assert!(set.shapes.contains(&shape));
        }
    }

    #[test]
    fn the_checker_rejects_a_set_that_lacks_any_shape() {
        let stepper = stepper(BOUNCER, "");
        let set = set_of(&stepper);
        for index in 0..set.shapes.len() {
            let mut damaged = set.clone();
            damaged.shapes.swap_remove_index(index);
            assert!(!is_confirmed(&damaged, &stepper));
        }
    }

    #[test]
    fn the_checker_rejects_any_list_or_word_that_is_changed() {
        let stepper = stepper(BOUNCER, "");
        let set = set_of(&stepper);
        for (index, list) in set.lists.iter().enumerate() {
            let mut damaged = set.clone();
            damaged.lists.replace_index(index, List { count: 9, ..*list }).unwrap();
            assert!(!is_confirmed(&damaged, &stepper));
        }
        for index in 0..set.words.len() {
            let mut damaged = set.clone();
            damaged.words.replace_index(index, [2, 2].into()).unwrap();
            assert!(!is_confirmed(&damaged, &stepper));
        }
        assert!(!is_confirmed(&WordListSet { repeat_limit: 4, ..set }, &stepper));
    }

    #[test]
    fn the_checker_rejects_the_set_of_another_machine_or_tape() {
        let bouncer = stepper(BOUNCER, "");
        let mut set = set_of(&bouncer);
        assert!(!is_confirmed(&set, &stepper("1RB1LA_1LA1RC_1RB---", "")));
        let other = stepper(BOUNCER, "0000000001");
        set.start.1 =
            Words::of(other.classic_line().unwrap(), 2, 3, &mut Fuel::new(u64::MAX)).unwrap();
        assert!(!is_confirmed(&set, &bouncer));
    }
}
