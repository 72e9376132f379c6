//! Numbers records of a fixed width, so that equal records get the same number.
//!
//! A map with a key on the heap for each would take several times the memory.

pub type Id = u32;

/// Records come in pages so that growth copies none. Wasm cannot give back the hole that leaves.
const PAGE_RECORDS: usize = 1 << 12;

/// The hash table comes in shards, since growing it all at once would hold up Pause.
const SHARDS: usize = 64;

#[derive(Debug)]
pub struct Interner {
    width: usize,
    pages: Vec<Vec<u32>>,
    len: usize,
    shards: Vec<Shard>,
    /// In all shards.
    slots: usize,
}

/// A hash table with linear probing.
#[derive(Clone, Debug, Default)]
struct Shard {
    /// A power of two of them, or none.
    slots: Vec<Slot>,
    len: usize,
    /// The length at which it grows.
    capacity: usize,
}

/// With the hash at hand, neither probing nor growing has to fetch the record.
#[derive(Clone, Copy, Debug)]
struct Slot {
    hash: u32,
    id: Id,
}

const VACANT: Id = Id::MAX;

impl Interner {
    pub fn new(width: usize) -> Self {
        Self { width, pages: Vec::new(), len: 0, shards: vec![Shard::default(); SHARDS], slots: 0 }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The same on every platform, so that all reach the limit at the same place.
    #[inline(always)]
    pub fn bytes(&self) -> usize {
        self.len * self.width * size_of::<u32>() + self.slots * size_of::<Slot>()
    }

    #[inline(always)]
    pub fn get(&self, id: Id) -> &[u32] {
        let (page, index) = (id as usize / PAGE_RECORDS, id as usize % PAGE_RECORDS);
        &self.pages.as_slice()[page].as_slice()[index * self.width..][..self.width]
    }

    /// A new record gets the next number.
    pub fn intern(&mut self, record: &[u32]) -> Id {
        let full_hash = hash(record);
        let (index, hash) = ((full_hash >> 32) as usize % SHARDS, full_hash as u32);
        let shard = &mut self.shards.as_mut_slice()[index];
        if shard.len == shard.capacity {
            self.slots += shard.grow(index);
        }
        let slots = self.shards.as_slice()[index].slots.as_slice();
        let mut place = hash as usize & (slots.len() - 1);
        while slots[place].id != VACANT {
            if slots[place].hash == hash && self.get(slots[place].id) == record {
                return slots[place].id;
            }
            place = (place + 1) & (slots.len() - 1);
        }
        let (shard, id) = (&mut self.shards.as_mut_slice()[index], self.len as Id);
        shard.slots.as_mut_slice()[place] = Slot { hash, id };
        shard.len += 1;
        if self.len.is_multiple_of(PAGE_RECORDS) {
            self.pages.push(Vec::with_capacity(self.len.min(PAGE_RECORDS) * self.width));
        }
        self.pages.as_mut_slice()[self.len / PAGE_RECORDS].extend_from_slice(record);
        self.len += 1;
        id
    }
}

impl Shard {
    /// Returns how many slots it gained.
    #[cold]
    fn grow(&mut self, index: usize) -> usize {
        let length = (2 * self.slots.len()).max(8);
        let old = std::mem::replace(&mut self.slots, vec![Slot { hash: 0, id: VACANT }; length]);
        let slots = self.slots.as_mut_slice();
        for &slot in old.iter().filter(|slot| slot.id != VACANT) {
            let mut place = slot.hash as usize & (length - 1);
            while slots[place].id != VACANT {
                place = (place + 1) & (length - 1);
            }
            slots[place] = slot;
        }
        // From 0.4 to 0.8 full, so that the shards take turns to grow.
        self.capacity = length * 2 * (SHARDS + index) / (5 * SHARDS);
        length - old.len()
    }
}

#[inline(always)]
fn hash(mut record: &[u32]) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    let mut hash = 0u64;
    while let [word, rest @ ..] = record {
        hash = (hash ^ u64::from(*word)).wrapping_mul(GOLDEN_RATIO);
        hash ^= hash >> 32;
        record = rest;
    }
    hash
}
