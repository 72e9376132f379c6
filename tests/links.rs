//! Tests that the permalinks in tests/frozen still open, and that a damaged link gives an error.

mod common;

use proptest::prelude::*;
use turingdeck::{Language, Link};

fn frozen(name: &str) -> String {
    let samples: serde_json::Value =
        serde_json::from_str(include_str!("frozen/links-v1.json")).unwrap();
    samples[name].as_str().unwrap().into()
}

#[test]
fn version_1_links_open() {
    for name in ["full", "plain"] {
        let link =
            Link::from_url(&format!("https://example.org/#{}", frozen(name))).unwrap().unwrap();
        assert_eq!(
            (link.language, &*link.source, link.input.as_deref(), &*link.config, link.step),
            (Some(Language::Tur), "0'l'uR0\n0 éH", Some("ab"), "w", 1.into())
        );
    }
}

#[test]
fn version_2_links_carry_the_settings() {
    let samples: serde_json::Value =
        serde_json::from_str(include_str!("frozen/links-v2.json")).unwrap();
    let mut link = Link::default();
    (link.language, link.source, link.start) =
        (Some(Language::Morphett), "go _ 1 l halt".into(), Some("go".into()));
    (link.one_way, link.nondeterministic) = (true, true);
    assert_eq!(link.to_fragment(), samples["settings"]);
    for name in ["settings", "plain"] {
        assert_eq!(Link::from_url(samples[name].as_str().unwrap()), Ok(Some(link.clone())));
    }
    assert!(Link::from_url("v3.eNo").unwrap_err().to_string().contains("newer"));
    assert!(Link::from_url("code=x&one-way=perhaps").is_err());
}

#[test]
fn the_kinds_of_tests_survive_a_round_trip() {
    let samples: serde_json::Value =
        serde_json::from_str(include_str!("frozen/links-v2.json")).unwrap();
    let mut link = Link::from_url(samples["tests"].as_str().unwrap()).unwrap().unwrap();
    (link.start, link.one_way, link.nondeterministic) = (None, false, false);
    assert!(link.to_fragment().starts_with("v2."));
    assert_eq!(Link::from_url(&link.to_fragment()), Ok(Some(link)));
}

#[test]
fn a_link_carries_a_name_in_either_form() {
    for fragment in [&*frozen("named"), "code=x&name=Shout+%E2%9C%93"] {
        assert_eq!(Link::from_url(fragment).unwrap().unwrap().name, "Shout ✓");
    }
    assert_eq!(Link::from_url("#name=chapter"), Ok(None));
}

#[test]
fn the_command_makes_the_link_that_the_page_does() {
    let mut link = Link::default();
    (link.language, link.source, link.input) =
        (Some(Language::Tur), "0 'l 'u R 0".into(), Some("hi".into()));
    assert_eq!(link.to_fragment(), frozen("simple"));
}

#[test]
fn a_link_cut_anywhere_is_an_error() {
    let fragment = frozen("full");
    for length in 2..fragment.len() {
        assert!(Link::from_url(&fragment[..length]).is_err(), "{length}");
    }
    let link = Link::from_url(&fragment).unwrap().unwrap();
    assert_eq!(Link::from_url(&format!("{fragment}).")), Ok(Some(link)));
    assert_eq!(Link::from_url("https://example.org/#top"), Ok(None));
}

proptest! {
    #![proptest_config(common::seeded(100))]

    #[test]
    fn only_a_setting_makes_a_link_version_2(start in proptest::option::of(".+"), one_way: bool, nondeterministic: bool) {
        let version = if start.is_some() || one_way || nondeterministic { "v2." } else { "v1." };
        let mut link = Link::default();
        (link.start, link.one_way, link.nondeterministic) = (start, one_way, nondeterministic);
        prop_assert!(link.to_fragment().starts_with(version));
        prop_assert_eq!(Link::from_url(&link.to_fragment()), Ok(Some(link)));
    }

    #[test]
    fn any_text_comes_back_from_letters_and_digits(source in "[^\r]*", input in proptest::option::of(".*"), name in ".*", step: u64) {
        let mut link = Link::default();
        (link.source, link.input, link.name, link.step) = (source, input, name, step.into());
        let fragment = link.to_fragment();
        prop_assert!(fragment["v1.".len()..].bytes().all(|byte| byte.is_ascii_alphanumeric()));
        prop_assert_eq!(Link::from_url(&fragment), Ok(Some(link)));
    }
}
