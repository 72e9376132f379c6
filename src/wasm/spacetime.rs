//! The space-time diagram.

use dashu_int::{IBig, UBig};
use wasm_bindgen::prelude::*;
use web_sys::ImageData;

use super::{boundary::within, machine::MachineHandle};
use crate::render::spacetime::{Spacetime, View};

#[wasm_bindgen(js_name = Spacetime)]
pub struct SpacetimeHandle(Spacetime);

/// The fields are those of [`View`] and [`Spacetime`]. Long numbers are hexadecimal, which is quick to read.
#[wasm_bindgen(js_class = Spacetime)]
impl SpacetimeHandle {
    #[wasm_bindgen(constructor)]
    pub fn new(
        first_step: &str,
        stride: &str,
        rows: usize,
        lefts: Vec<String>,
        span: &str,
        columns: usize,
        inks: &[u8],
    ) -> Self {
        let count = |digits| UBig::from_str_radix(digits, 16).unwrap_or_default();
        let lefts = lefts.iter().map(|digits| IBig::from_str_radix(digits, 16).unwrap_or_default());
        Self(Spacetime::new(View {
            first_step: count(first_step),
            stride: count(stride).max(UBig::ONE),
            rows,
            lefts: lefts.collect(),
            span: count(span).max(UBig::ONE),
            columns,
            inks: inks.as_chunks().0.to_vec(),
        }))
    }

    /// Draws for about this long, moving `machine` as it needs. Returns whether it is done.
    pub fn advance(&mut self, machine: &mut MachineHandle, milliseconds: f64) -> bool {
        let Some(session) = machine.session_mut() else { return true };
        within(milliseconds, || self.0.advance(session).then_some(())).is_some()
    }

    /// Nothing if there is no row.
    pub fn image(&self) -> Option<ImageData> {
        let width = self.0.pixels.len().checked_div(self.0.states.len())?;
        // A copy: a view would go stale, and posting it would clone the whole wasm memory.
        let pixels = js_sys::Uint8ClampedArray::from(self.0.pixels.as_flattened());
        ImageData::new_with_js_u8_clamped_array(&pixels, width as u32).ok()
    }

    pub fn cells(&self) -> Vec<u16> {
        self.0.cells.clone()
    }

    pub fn heads(&self) -> Vec<i32> {
        self.0.heads.clone()
    }

    pub fn states(&self) -> Vec<usize> {
        self.0.states.clone()
    }

    /// Two to a tape, in decimal.
    pub fn extents(&self) -> Vec<String> {
        self.0.extents.iter().flatten().map(IBig::to_string).collect()
    }
}
