//! Where the site's user left the states, as an export records it: `carry: {x: 400.5, y: 250}`.

use super::yaml::Node;
use crate::lang::{
    builder::{Builder, Role},
    syntax::pixels,
};

/// The site keeps entries of states that have since been deleted, so nothing here is a fault.
pub fn apply(builder: &mut Builder, positions: &Node) {
    for (key, place) in positions.entries().unwrap_or_default() {
        let Some(state) = key.text().and_then(|name| builder.find_state(name)) else { continue };
        builder.mark(key.span, Role::State);
        let [x, y] = ["x", "y"].map(|axis| pixels(place.get(axis)?.text()?));
        builder.program.states[state].position = x.zip(y).map(Into::into);
    }
}
