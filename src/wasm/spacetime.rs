//! The space-time diagram.

use wasm_bindgen::prelude::*;
use web_sys::ImageData;

use super::{boundary::within, program::ProgramHandle};
use crate::{
    count::Count,
    render::spacetime::Spacetime,
    runner::{RunOptions, Session},
};

#[wasm_bindgen(js_name = Spacetime)]
pub struct SpacetimeHandle(Spacetime);

#[wasm_bindgen(js_class = Spacetime)]
impl SpacetimeHandle {
    /// Nothing if the machine cannot start.
    pub fn of(program: &ProgramHandle, input: Option<String>) -> Option<Self> {
        let options = RunOptions { input, ..RunOptions::default() };
        Some(Self(Spacetime::new(Session::new(&program.parsed, &options).ok()?)))
    }

    /// Draws towards step `goal` for about this long. Returns whether it got there.
    pub fn extend(&mut self, goal: &str, milliseconds: f64) -> Result<bool, JsError> {
        let goal = goal.parse::<Count>()?.0;
        Ok(within(milliseconds, || self.0.extend(&goal).then_some(())).is_some())
    }

    /// Steps from one row of pixels to the next.
    pub fn stride(&self) -> String {
        self.0.stride().to_string()
    }

    /// Several tapes lie side by side, with a line between. Nothing while there is no row.
    pub fn image(&self) -> Option<ImageData> {
        let image = self.0.image();
        // A copy: a view would go stale, and posting it would clone the whole wasm memory.
        let pixels = js_sys::Uint8ClampedArray::from(&image.bytes[..]);
        ImageData::new_with_js_u8_clamped_array(&pixels, image.width as u32).ok()
    }
}
