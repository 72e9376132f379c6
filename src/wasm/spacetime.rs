//! The space-time diagram.

use dashu_int::{IBig, UBig};
use tsify::Ts;
use wasm_bindgen::prelude::*;
use web_sys::ImageData;

use super::{
    boundary::within,
    machine::MachineHandle,
    options::{from_js, options},
};
use crate::render::spacetime::{Spacetime, View};

options! {
    /// The part of a run to draw. Numbers that can be very large are strings in hexadecimal, which
    /// is faster to parse than decimal.
    pub struct SpacetimeOptions {
        first_step: String,
        /// How many steps each row of pixels covers.
        stride: String,
        rows: usize,
        /// The leftmost cell to draw on each tape.
        lefts: Vec<String>,
        /// How many cells each column of pixels covers.
        span: String,
        /// How many columns of pixels each tape gets. With 0, only the extents are measured.
        columns: usize,
        /// The colours that the non-blank symbols take in rotation, as red, green and blue bytes.
        inks: Vec<u8>,
    }
}

#[wasm_bindgen(js_name = Spacetime)]
pub struct SpacetimeHandle(Spacetime);

#[wasm_bindgen(js_class = Spacetime)]
impl SpacetimeHandle {
    #[wasm_bindgen(constructor)]
    pub fn new(options: Ts<SpacetimeOptions>) -> Self {
        let SpacetimeOptions { first_step, stride, rows, lefts, span, columns, inks } =
            from_js(options);
        let count = |digits: &str| UBig::from_str_radix(digits, 16).unwrap_or_default();
        let lefts = lefts.iter().map(|digits| IBig::from_str_radix(digits, 16).unwrap_or_default());
        Self(Spacetime::new(View {
            first_step: count(&first_step),
            stride: count(&stride).max(UBig::ONE),
            rows,
            lefts: lefts.collect(),
            span: count(&span).max(UBig::ONE),
            columns,
            inks: inks.as_chunks().0.to_vec(),
        }))
    }

    /// Draws for about `milliseconds`, moving `machine` to the step of each row. Returns whether
    /// the picture is finished.
    pub fn advance(&mut self, machine: &mut MachineHandle, milliseconds: f64) -> bool {
        let Some(session) = machine.session_mut() else { return true };
        within(milliseconds, || self.0.advance(session).then_some(())).is_some()
    }

    /// Returns the pixels drawn so far, or `undefined` if no row has been drawn.
    pub fn image(&self) -> Option<ImageData> {
        let width = self.0.pixels.len().checked_div(self.0.states.len())?;
        // The pixels are copied, because a view of the wasm memory breaks when that memory grows,
        // and posting a view to the page would clone all of the memory.
        let pixels = js_sys::Uint8ClampedArray::from(self.0.pixels.as_flattened());
        ImageData::new_with_js_u8_clamped_array(&pixels, width as u32).ok()
    }

    /// Returns, for each pixel, the symbol in the first cell that the pixel covers.
    pub fn cells(&self) -> Vec<u16> {
        self.0.cells.clone()
    }

    /// Returns the head's pixel column for each row and tape, or -1 where it is out of view.
    pub fn heads(&self) -> Vec<i32> {
        self.0.heads.clone()
    }

    /// Returns the machine's state in each row.
    pub fn states(&self) -> Vec<usize> {
        self.0.states.clone()
    }

    /// Returns two decimal numbers for each tape: the first and the last cell that is in use.
    pub fn extents(&self) -> Vec<String> {
        self.0.extents.iter().flatten().map(IBig::to_string).collect()
    }
}
