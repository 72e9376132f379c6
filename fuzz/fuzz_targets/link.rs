//! Fuzzes the link decoder. A link that it accepts must be the same after it is encoded and decoded
//! again.
#![no_main]

use turingdeck::Link;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(Some(mut link)) = Link::from_url(text) {
        link.source = link.source.replace('\r', "");
        assert_eq!(Link::from_url(&link.to_fragment()), Ok(Some(link)));
    }
});
