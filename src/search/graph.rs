//! The graph of the configurations that the search has found, with an edge for each step.

use super::interner::Id;

pub const ROOT: Id = 0;

#[derive(Debug)]
pub struct Graph {
    /// For each configuration, the configuration from which the search first reached it.
    parents: Vec<Id>,
    /// The successors of all configurations, one configuration after another. Each one's successors
    /// are in the order of its choices.
    successors: Vec<Id>,
    /// For each configuration, the index in `successors` at which its successors start. One extra
    /// entry marks the end of the last configuration's.
    starts: Vec<u32>,
}

impl Default for Graph {
    fn default() -> Self {
        Self { parents: vec![ROOT], successors: Vec::new(), starts: vec![0] }
    }
}

impl Graph {
    /// Returns the open configuration, which is the first one whose successors have not all been
    /// added.
    #[inline(always)]
    pub fn open(&self) -> Id {
        self.starts.len() as Id - 1
    }

    /// Adds a successor to the configuration that [`Self::open`] returns.
    #[inline(always)]
    pub fn add(&mut self, successor: Id) {
        if successor as usize == self.parents.len() {
            self.parents.push(self.open());
        }
        self.successors.push(successor);
    }

    /// Records that the configuration that [`Self::open`] returns has no more successors, and so
    /// opens the next one.
    #[inline(always)]
    pub fn close(&mut self) {
        self.starts.push(self.successors.len() as u32);
    }

    #[inline(always)]
    pub fn successors(&self, id: Id) -> &[Id] {
        let starts = &self.starts.as_slice()[id as usize..];
        &self.successors.as_slice()[starts[0] as usize..starts[1] as usize]
    }

    /// Returns the choice at each step of a shortest path from the starting configuration to `id`.
    pub fn path_to(&self, mut id: Id) -> Vec<u32> {
        let mut choices = Vec::new();
        while id != ROOT {
            let parent = self.parents.as_slice()[id as usize];
            let (successors, mut choice) = (self.successors(parent), 0);
            while successors[choice] != id {
                choice += 1;
            }
            choices.push(choice as u32);
            id = parent;
        }
        choices.reverse();
        choices
    }

    #[inline(always)]
    pub fn bytes(&self) -> usize {
        (self.parents.len() + self.successors.len() + self.starts.len()) * size_of::<u32>()
    }
}
