//! Reads the positions of the states in the site's diagram, which an export records as
//! `carry: {x: 400.5, y: 250}`.

use super::yaml::Node;
use crate::lang::{
    builder::{Builder, Role},
    syntax::pixels,
};

/// Gives each state its saved position. Unknown names are ignored, because the site keeps the
/// entries of deleted states.
pub fn apply(builder: &mut Builder, positions: &Node) {
    for (key, place) in positions.entries().unwrap_or_default() {
        let Some(state) = key.text().and_then(|name| builder.find_state(name)) else { continue };
        builder.mark(key.span, Role::State);
        let [x, y] = ["x", "y"].map(|axis| pixels(place.get(axis)?.text()?));
        builder.program.states[state].position = x.zip(y).map(Into::into);
    }
}
