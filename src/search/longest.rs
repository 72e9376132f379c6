//! Finds the longest branch or a looping one, once every configuration is known and none accepts.
//!
//! The breadth-first search skips configurations that it has seen. So it cannot tell two branches
//! that merge from one branch that returns to an earlier configuration and never ends. A
//! depth-first walk of the graph tells them apart.

use super::{
    branch::{Branch, Outcome},
    graph::{Graph, ROOT},
    interner::Id,
};

const UNSEEN: u32 = u32::MAX;
const ON_PATH: u32 = u32::MAX - 1;

#[derive(Debug)]
pub struct Longest {
    /// For each configuration, the most steps that can follow it, or else `UNSEEN` or `ON_PATH`
    /// while that is not known.
    heights: Vec<u32>,
    /// The path of the depth-first walk from the start: each configuration, with the index of the
    /// choice being explored there.
    path: Vec<(Id, u32)>,
}

impl Longest {
    pub fn new(configurations: usize) -> Self {
        let mut heights = vec![UNSEEN; configurations];
        heights[ROOT as usize] = ON_PATH;
        Self { heights, path: vec![(ROOT, 0)] }
    }

    /// Follows up to `budget` edges of the graph. Returns a looping branch or the longest branch
    /// once the walk is over.
    pub fn advance(&mut self, graph: &Graph, budget: usize) -> Option<Branch> {
        for _ in 0..budget {
            let Some((id, choice)) = self.path.last_mut() else {
                return Some(self.longest_branch(graph));
            };
            let successors = graph.successors(*id);
            let Some(&next) = successors.get(*choice as usize) else {
                let below = successors.iter().map(|&next| self.heights[next as usize] + 1);
                self.heights[*id as usize] = below.max().unwrap_or(0);
                self.path.pop();
                continue;
            };
            match self.heights[next as usize] {
                UNSEEN => {
                    self.heights[next as usize] = ON_PATH;
                    self.path.push((next, 0));
                }
                ON_PATH => return Some(self.looping_to(next)),
                _ => *choice += 1,
            }
        }
        None
    }

    fn looping_to(&self, again: Id) -> Branch {
        Branch {
            choices: self.path.iter().map(|&(_, choice)| choice).collect(),
            outcome: Outcome::Loops {
                from: self.path.iter().take_while(|&&(id, _)| id != again).count(),
            },
        }
    }

    fn longest_branch(&self, graph: &Graph) -> Branch {
        let height = |id: Id| self.heights[id as usize];
        let (mut choices, mut id) = (Vec::new(), ROOT);
        while let Some(choice) =
            graph.successors(id).iter().position(|&next| height(next) + 1 == height(id))
        {
            choices.push(choice as u32);
            id = graph.successors(id)[choice];
        }
        Branch { choices, outcome: Outcome::Dies }
    }
}
