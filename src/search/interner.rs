//! Gives each distinct record a number, where a record is a fixed number of integers.
//!
//! A map with a separately allocated key for each record would take several times the memory. The
//! hash table is written here because its size decides where a search hits the memory limit, and
//! must be the same on every platform. Hashbrown's table differs in size between platforms, and has
//! a fixed load factor, so its shards would all grow at about the same time.

pub type Id = u32;

/// How many records one page holds. Storing records in pages means that growing never moves them,
/// which would leave freed memory that wasm cannot return to the system.
const PAGE_RECORDS: usize = 1 << 12;

/// The hash table is split into this many shards that grow separately. Growing one huge table would
/// take long enough to delay the Pause button.
const SHARDS: usize = 64;

#[derive(Debug)]
pub struct Interner {
    width: usize,
    pages: Vec<Vec<u32>>,
    len: usize,
    shards: Vec<Shard>,
    /// The number of slots in all shards together.
    slots: usize,
}

/// One shard of the interner's hash table, which uses linear probing.
#[derive(Clone, Debug, Default)]
struct Shard {
    /// The shard's slots. Their number is zero or a power of two.
    slots: Vec<Slot>,
    len: usize,
    /// The value of `len` at which the shard doubles its slots.
    capacity: usize,
}

/// A slot of the hash table. It stores the record's hash, so that growing the table and skipping
/// other records need not fetch any record.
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

    /// Returns the bytes that the records and the slots take. The figure is the same on every
    /// platform, so a search reaches its memory limit at the same point everywhere.
    #[inline(always)]
    pub fn bytes(&self) -> usize {
        self.len * self.width * size_of::<u32>() + self.slots * size_of::<Slot>()
    }

    #[inline(always)]
    pub fn get(&self, id: Id) -> &[u32] {
        let (page, index) = (id as usize / PAGE_RECORDS, id as usize % PAGE_RECORDS);
        &self.pages.as_slice()[page].as_slice()[index * self.width..][..self.width]
    }

    /// Returns the number of `record`. A record that has not been seen before gets the next unused
    /// number.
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
    /// Doubles the slots of this shard, which has the number `index`. Returns how many slots were
    /// added.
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
        // Each shard grows at a different load, from 0.4 to 0.8, so that the shards do not all grow
        // at once.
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
