//! The longest branch, once every configuration is known and none accepts.
//!
//! Dropping a configuration that was seen before hides whether two branches merged, or one came
//! back to where it had been and so never dies. A walk depth first tells which.

use super::{
    branch::{Branch, Outcome},
    graph::{Graph, ROOT},
    interner::Id,
};

const UNSEEN: u32 = u32::MAX;
const ON_PATH: u32 = u32::MAX - 1;

#[derive(Debug)]
pub struct Longest {
    /// By configuration, the most steps that can follow it.
    heights: Vec<u32>,
    /// From the root, each configuration with the choice being tried there.
    path: Vec<(Id, u32)>,
}

impl Longest {
    pub fn new(configurations: usize) -> Self {
        let mut heights = vec![UNSEEN; configurations];
        heights[ROOT as usize] = ON_PATH;
        Self { heights, path: vec![(ROOT, 0)] }
    }

    /// Follows up to `budget` edges.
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
