//! Tests where the TikZ export places states, and how it escapes text.
//! tests/browser/latex.system.js checks that the export compiles.

use turingdeck::{DiagramFormat, Language, ParseOptions, diagram, parse};

fn tikz(source: &str, options: &ParseOptions) -> String {
    diagram(&parse(source, options), DiagramFormat::Tikz).unwrap()
}

/// The coordinates of the states in a TikZ document, in points and in the program's order.
fn places(tikz: &str) -> Vec<[i32; 2]> {
    let place = |line: &str| {
        let (x, y) = line.split_once(" at (")?.1.split_once(')')?.0.split_once(", ")?;
        Some([x, y].map(|number| number.parse().unwrap()))
    };
    tikz.lines().filter_map(place).collect()
}

/// The TikZ of a chain of states. The chain closes into a ring if `rules` equals `states`.
fn walk(rules: usize, states: usize) -> String {
    let source: String =
        (0..rules).map(|at| format!("{at} a b r {}\n", (at + 1) % states)).collect();
    tikz(&source, &Language::Morphett.into())
}

#[test]
fn a_ring_and_a_chain_wind_into_a_page_of_straight_arrows() {
    for (text, states, longest) in [(walk(10, 10), 10, 400), (walk(130, 131), 131, 1300)] {
        let mut places = places(&text);
        assert!(places.as_flattened().iter().all(|at| (0..longest).contains(at)), "{text}");
        assert!(!text.contains("bend"), "{text}");
        places.sort_unstable();
        places.dedup();
        assert_eq!(places.len(), states);
    }
}

#[test]
fn a_drawing_keeps_its_shape_within_what_tex_can_measure() {
    for (far, longest) in [(300, 210), (90_000, 7071)] {
        let state = |id, x, y| format!(r#"<state id="{id}"><x>{x}</x><y>{y}</y>"#);
        let [a, b, c] = [state(0, 0, far), state(1, far, far), state(2, far, 0)];
        let states = format!("{a}<initial/></state>{b}</state>{c}</state>");
        let source =
            format!("<structure><type>turing</type><automaton>{states}</automaton></structure>");
        let places = places(&tikz(&source, &Language::Jflap.into()));
        assert_eq!(places, [[0, longest], [longest, longest], [longest, 0]]);
    }
}

#[test]
fn no_character_is_left_to_the_font() {
    let text = tikz("0 ⊔ λ r q₁\nq₁ _ 中 l 0", &Language::Morphett.into());
    for part in [r"$\sqcup$$\to$$\lambda$", "{q$_1$}", r"\framebox", r"\character{4E2D}{中}"] {
        assert!(text.contains(part), "{part} in {text}");
    }
    assert!(walk(2, 2).is_ascii() && !walk(2, 2).contains(r"\character"));
}
