//! Tests how typing into a cell of the starting tape changes the input.

use turingdeck::{
    Language::{self, *},
    unstable::Outline,
};

const TAU: &str = "symbols = off, on\ntape = on, on\nstart = s\n---\ns { _ = on, R, HALT }";
const TMS: &str = "init: s\naccept: s\ns,a,a\ns,a,a,>,>";
const PADDED: &str = "TAPE [11]\nELONGATE L 0 3\nELONGATE R 0 3\ns 00RH INIT\nRUN";
const JFLAP: &str = "<structure><type>turing</type><state id='0'><initial/></state></structure>";

fn type_in(
    (language, source): (Language, &str),
    input: Option<&str>,
    (tape, column): (usize, i32),
    text: &str,
) -> Result<(String, i32), String> {
    let typed = Outline::new(source, &language.into()).type_cells(input, tape, column, text);
    typed
        .map(Option::unwrap)
        .map(|typed| (typed.input, typed.next))
        .map_err(|error| error.to_string())
}

#[test]
fn the_input_is_written_as_its_language_reads_it() {
    let (tur, morphett) = ((Tur, "0 a b R 0"), (Morphett, "0 a b r 0"));
    for (program, input, cell, text, expected, next) in [
        (tur, Some("abc"), (0, 1), "😀", "a😀c", 2),
        (tur, None, (0, 2), "xy", "  xy", 4),
        (tur, Some("abc"), (0, 1), "", "a c", 1),
        (tur, Some("a c"), (0, 2), "", "a", 2),
        (tur, Some("a"), (0, 5), "", "a", 5),
        ((Tau, TAU), None, (0, 3), "on", "on,on,off,on", 4),
        ((ScripTur, "(0,0,0,0)"), Some("a"), (0, 2), "b", "a\0b", 3),
        ((TuringLang, PADDED), None, (0, 3), "0", "01", 4),
        ((TuringLang, PADDED), None, (0, 6), "1", "1101", 7),
        ((TuringLang, PADDED), Some("101"), (0, 4), "", "11", 4),
        (morphett, Some("ab"), (0, -2), "x", "x_*ab", 1),
        (morphett, Some("*ab"), (0, 1), "*", "a*b", 1),
        (morphett, Some("a*b"), (0, 1), "", "a*", 1),
        ((Bbchallenge, "1RB1LB_1LA1RZ"), None, (0, 2), "1", "001", 3),
        ((Jflap, JFLAP), Some("a"), (0, 2), "b", "a□b", 3),
        ((Tms, TMS), Some("a"), (1, 1), "b", "a\n_b", 2),
        ((Tms, TMS), Some("a\nb"), (1, 0), "", "a", 0),
    ] {
        assert_eq!(type_in(program, input, cell, text), Ok((expected.into(), next)), "{program:?}");
    }
}

#[test]
fn a_partly_typed_symbol_changes_nothing_yet() {
    assert_eq!(Outline::new(TAU, &Tau.into()).type_cells(None, 0, 0, "o"), Ok(None));
}

#[test]
fn a_tape_that_no_input_can_express_is_refused() {
    for (program, column, text, reason) in [
        ((Tau, TAU), 0, "of ", "did you mean"),
        ((Tau, TAU), -1, "on", "starts at cell 0"),
        ((Tau, TAU), i32::MAX, "on", "too far"),
        ((Morphett, "0 a b r 0"), i32::MIN, "a", "too far"),
        ((Bbchallenge, "1RB1LB_1LA1RZ"), 0, "2", "the digits 0 to 1"),
        ((TuringLang, PADDED), 2, "1", "starts at cell 3"),
        ((TuringLang, "TAPE [1]\nRUN"), 2, "1", "too far"),
        ((TuringLang, "TAPE [01]\nCUT 0\nRUN"), 0, "1", "type in Input"),
    ] {
        let refusal = type_in(program, None, (0, column), text).unwrap_err();
        assert!(refusal.contains(reason), "{refusal}");
    }
}
