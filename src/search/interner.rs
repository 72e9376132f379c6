//! Numbers records of a fixed width, so that equal records get the same number.
//!
//! A map with a key on the heap for each would take several times the memory.

pub type Id = u32;

const VACANT: Id = Id::MAX;
/// Records come in pages so that growth copies none. Wasm cannot give back the hole that leaves.
const PAGE_RECORDS: usize = 1 << 12;

#[derive(Debug)]
pub struct Interner {
    width: usize,
    pages: Vec<Vec<u32>>,
    len: usize,
    /// A hash table with linear probing, at most half full. Its length is a power of two.
    slots: Vec<Id>,
}

impl Interner {
    pub fn new(width: usize) -> Self {
        Self { width, pages: Vec::new(), len: 0, slots: vec![VACANT; 16] }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The same on every platform, so that all reach the limit at the same place.
    #[inline(always)]
    pub fn bytes(&self) -> usize {
        (self.len * self.width + self.slots.len()) * size_of::<u32>()
    }

    #[inline(always)]
    pub fn get(&self, id: Id) -> &[u32] {
        let (page, index) = (id as usize / PAGE_RECORDS, id as usize % PAGE_RECORDS);
        &self.pages.as_slice()[page].as_slice()[index * self.width..][..self.width]
    }

    /// A new record gets the next number.
    pub fn intern(&mut self, record: &[u32]) -> Id {
        if 2 * self.len == self.slots.len() {
            self.grow();
        }
        let mask = self.slots.len() - 1;
        let mut slot = hash(record) & mask;
        loop {
            match self.slots.as_slice()[slot] {
                VACANT => break,
                id if self.get(id) == record => return id,
                _ => slot = (slot + 1) & mask,
            }
        }
        if self.len.is_multiple_of(PAGE_RECORDS) {
            self.pages.push(Vec::with_capacity(self.len.min(PAGE_RECORDS) * self.width));
        }
        self.pages.as_mut_slice()[self.len / PAGE_RECORDS].extend_from_slice(record);
        self.slots.as_mut_slice()[slot] = self.len as Id;
        self.len += 1;
        (self.len - 1) as Id
    }

    #[cold]
    fn grow(&mut self) {
        let mask = 2 * std::mem::take(&mut self.slots).len() - 1;
        let mut table = vec![VACANT; mask + 1];
        let slots = table.as_mut_slice();
        for id in 0..self.len as Id {
            let mut slot = hash(self.get(id)) & mask;
            while slots[slot] != VACANT {
                slot = (slot + 1) & mask;
            }
            slots[slot] = id;
        }
        self.slots = table;
    }
}

#[inline(always)]
fn hash(mut record: &[u32]) -> usize {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    let mut hash = 0u64;
    while let [word, rest @ ..] = record {
        hash = (hash ^ u64::from(*word)).wrapping_mul(GOLDEN_RATIO).rotate_left(32);
        record = rest;
    }
    hash as usize
}
