//! Which configurations lead to which.

use super::interner::Id;

pub const ROOT: Id = 0;

#[derive(Debug)]
pub struct Graph {
    /// By configuration, the one from which it was first reached.
    parents: Vec<Id>,
    /// The successors of each configuration in turn, in the order of its choices.
    successors: Vec<Id>,
    /// By configuration, where its successors start; then where the last one's end.
    starts: Vec<u32>,
}

impl Default for Graph {
    fn default() -> Self {
        Self { parents: vec![ROOT], successors: Vec::new(), starts: vec![0] }
    }
}

impl Graph {
    /// The first configuration whose successors are not yet all known.
    #[inline(always)]
    pub fn open(&self) -> Id {
        self.starts.len() as Id - 1
    }

    /// Gives the open configuration its next successor.
    #[inline(always)]
    pub fn add(&mut self, successor: Id) {
        if successor as usize == self.parents.len() {
            self.parents.push(self.open());
        }
        self.successors.push(successor);
    }

    /// Says that the open configuration has no more successors.
    #[inline(always)]
    pub fn close(&mut self) {
        self.starts.push(self.successors.len() as u32);
    }

    #[inline(always)]
    pub fn successors(&self, id: Id) -> &[Id] {
        let starts = &self.starts.as_slice()[id as usize..];
        &self.successors.as_slice()[starts[0] as usize..starts[1] as usize]
    }

    /// The choices along a shortest way from the root.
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
