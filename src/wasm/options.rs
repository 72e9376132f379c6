//! Reads the options objects that JavaScript passes to the exports.
//!
//! serde's deserializer would add about 8 KB to the widget build, mostly to word type errors.
//! TypeScript already checks every caller, so here a missing or mistyped property simply reads as
//! the empty value of its type.

use js_sys::{Array, Reflect};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// Declares a struct that JavaScript passes as a plain object with camelCase properties. The
/// struct gets a TypeScript interface, and [`from_js`] can read it.
macro_rules! options {
    (
        $(#[$attribute:meta])*
        pub struct $name:ident {
            $($(#[$field_attribute:meta])* $visibility:vis $field:ident: $type:ty,)*
        }
    ) => {
        #[derive(tsify::Tsify)]
        $(#[$attribute])*
        #[serde(rename_all = "camelCase")]
        pub struct $name {
            $($(#[$field_attribute])* $visibility $field: $type,)*
        }

        impl $crate::wasm::options::FromJs for $name {
            fn read(object: &wasm_bindgen::JsValue) -> Self {
                Self { $($field: $crate::wasm::options::property(object, stringify!($field)),)* }
            }
        }
    };
}
pub(super) use options;

/// Reads an argument whose struct was declared with [`options!`].
pub fn from_js<T: Tsify + FromJs>(argument: Ts<T>) -> T {
    T::read(&argument.into())
}

/// Reads the property of `object` that corresponds to a snake_case Rust field.
pub fn property<T: FromJs>(object: &JsValue, field: &str) -> T {
    T::read(&Reflect::get(object, &camel_case(field).into()).unwrap_or_default())
}

fn camel_case(field: &str) -> String {
    let (mut name, mut starts_word) = (String::new(), false);
    for letter in field.chars() {
        if letter != '_' {
            name.push(if starts_word { letter.to_ascii_uppercase() } else { letter });
        }
        starts_word = letter == '_';
    }
    name
}

/// A type that a field of an options object can have.
pub trait FromJs {
    fn read(value: &JsValue) -> Self;
}

impl FromJs for String {
    fn read(value: &JsValue) -> Self {
        value.as_string().unwrap_or_default()
    }
}

impl FromJs for bool {
    fn read(value: &JsValue) -> Self {
        value.is_truthy()
    }
}

macro_rules! read_numbers {
    ($($type:ty),*) => {$(
        impl FromJs for $type {
            fn read(value: &JsValue) -> Self {
                value.as_f64().unwrap_or_default() as Self
            }
        }
    )*};
}
read_numbers!(f64, i32, u8, u32, usize);

impl<T: FromJs> FromJs for Option<T> {
    fn read(value: &JsValue) -> Self {
        (!value.is_null_or_undefined()).then(|| T::read(value))
    }
}

impl<T: FromJs> FromJs for Vec<T> {
    fn read(value: &JsValue) -> Self {
        let items = value.dyn_ref::<Array>();
        items.map(|items| items.iter().map(|item| T::read(&item)).collect()).unwrap_or_default()
    }
}
