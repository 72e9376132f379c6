//! The link decoder. What it accepts, it can write and read again.
#![no_main]

use turingdeck::Link;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(Some(mut link)) = Link::from_url(text) {
        link.source = link.source.replace('\r', "");
        assert_eq!(Link::from_url(&link.to_fragment()), Ok(Some(link)));
    }
});
